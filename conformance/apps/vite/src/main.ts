import config from "virtual:envcodec";

const summary = document.createElement("p");
summary.id = "browser";
summary.textContent = [config.apiUrl.host, config.launch.getUTCFullYear(), config.quota + 1n, config.motto].join(" ");
document.body.append(summary);
