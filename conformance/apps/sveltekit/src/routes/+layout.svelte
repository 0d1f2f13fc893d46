<script>
import config from "virtual:envcodec";
import { onMount } from "svelte";
import { summary } from "../../shown";

let { data, children } = $props();
let inBrowser = $state();
onMount(() => {
  inBrowser = summary(config);
});
</script>

<p id="server">{data.digest}</p>
<p id="rendered">{summary(config)}</p>
{#if inBrowser}<p id="browser">{inBrowser}</p>{/if}
{@render children()}
