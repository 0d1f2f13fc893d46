import config from "virtual:envcodec";
import { summary } from "../shown";

document.body.append(Object.assign(document.createElement("p"), { id: "browser", textContent: summary(config) }));
