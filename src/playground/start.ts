import { BUILT_PLAYGROUND, buildPlayground } from "./build";
import { playgroundCommand } from "./command";

buildPlayground(BUILT_PLAYGROUND)
  .then(() => playgroundCommand(BUILT_PLAYGROUND, process.argv.slice(2)))
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
