using System.Globalization;
using Sales.Benchmarks;
using Sales.Benchmarks.Scenarios;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<Workshop, Task>> scenarios = new()
{
    ["import"] = LargeDay.RunAsync,
    ["growth"] = Growth.RunAsync,
    ["year"] = Year.RunAsync,
    ["export"] = TillExport.RunAsync,
    ["large-export"] = TillExport.RunTenTimesAsync,
    ["start-up"] = StartUp.RunAsync,
    ["limits"] = Limits.RunAsync,
    ["no-mapping"] = NoMapping.RunAsync,
    ["postgres"] = Postgres.RunAsync,
};

const string Small = "--small";
string[] chosen = [.. args.Except([Small])];
if (chosen.Except(scenarios.Keys).Any())
{
    await Console.Error.WriteLineAsync(
        $"Give any of {string.Join(", ", scenarios.Keys)}, or nothing for all. {Small} uses a hundredth of the sales.");
    return 2;
}

using var workshop = new Workshop(divisor: args.Contains(Small) ? 100 : 1);
Console.WriteLine(Machine.Describe());
foreach (string name in chosen is [] ? [.. scenarios.Keys] : chosen)
{
    await scenarios[name](workshop);
}

return 0;
