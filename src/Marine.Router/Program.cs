using Marine.Router.Commands;

// A service starts this way, and need not wait for the parser of all the other ways.
return (args is ["run", [not '-', ..] file] ? RunCommand.RunAsync(file, pluginFolders: []) : CommandLine.RunAsync(args)).GetAwaiter().GetResult();
