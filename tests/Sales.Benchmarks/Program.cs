using System.Globalization;
using Sales.Benchmarks;
using Sales.Benchmarks.Scenarios;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<Workshop, Task>> scenarios = new()
{
    ["import"] = LargeDay.RunAsync,
    ["release"] = EarlierRelease.RunAsync,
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
        $"Give any of {string.Join(", ", scenarios.Keys)}, or nothing for all. {Small} runs each once, on a hundredth of the sales.");
    return 2;
}

Race.IsTrial = args.Contains(Small);
using var workshop = new Workshop(divisor: Race.IsTrial ? 100 : 1);
Console.WriteLine(Machine.Describe());
foreach (string name in chosen is [] ? [.. scenarios.Keys] : chosen)
{
    await scenarios[name](workshop);
}

return 0;
