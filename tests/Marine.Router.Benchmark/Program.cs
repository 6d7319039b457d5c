using System.CommandLine;
using Marine.Router.Benchmark;

var router = new Option<FileInfo>("--router") { Description = "The published marine-router.", Required = true }.AcceptExistingOnly();
var kplex = new Option<FileInfo>("--kplex") { Description = "A kplex 1.4 binary.", Required = true }.AcceptExistingOnly();
var rounds = new Option<int>("--rounds") { Description = "How often each is measured; the median is reported.", DefaultValueFactory = _ => 5 };
var command = new RootCommand("Measures routing over loopback TCP and decoding, and prints a Markdown table. Needs Linux, cc, socat and gpsdecode.") { router, kplex, rounds };
command.SetAction(async arguments =>
{
    using var bench = new Bench(arguments.GetRequiredValue(router).FullName, arguments.GetRequiredValue(kplex).FullName);
    await new Routing(bench, Math.Max(1, arguments.GetValue(rounds))).RunAsync();
    new Decoding(bench, Math.Max(1, arguments.GetValue(rounds))).Run();
});
return await command.Parse(args).InvokeAsync();
