// Starts the page.

import { startNotices } from "./changes.js";
import { startAddress } from "./choice.js";
import { startKeys } from "./keys.js";
import { startLabels } from "./labels.js";
import { startLive } from "./live.js";
import { startMaps } from "./maps.js";
import { startPanel } from "./panel.js";
import { startPlan } from "./plan.js";
import { startSearch } from "./search.js";
import { startToolbar } from "./toolbar.js";

startToolbar();
startPanel();
startMaps();
startLabels();
startPlan();
startSearch();
startKeys();
startNotices();
startAddress();
startLive();
