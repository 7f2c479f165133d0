/** Loading the whole SDK takes seconds, so these suites share one process. */
import "./commands.suite.js";
import "./examples.suite.js";
import "./multisampling.suite.js";
import "./profile.suite.js";
import "./queues.suite.js";
