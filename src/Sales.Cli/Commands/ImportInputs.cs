using Sales.Import;

namespace Sales.Cli.Commands;

/// <summary>The options that every kind of import takes.</summary>
internal sealed class ImportInputs
{
    private readonly Option<bool> _replace = Inputs.Switch("--replace", "Replace stored sales that differ from these.");
    private readonly Option<long?> _maxRejects =
        Inputs.Count("--max-rejects", "Store the rest if at most this many lines are rejected. The default is 0.");
    private readonly Option<bool> _dryRun = Inputs.DryRun();
    private readonly Option<TimeZoneInfo?> _timeZone = Inputs.Option(
        "--time-zone",
        "zone",
        "The zone of the business dates. The default is the mapping's, or Europe/London.",
        "a zone such as America/Chicago",
        ImportOptions.FindTimeZone);

    private readonly Option<DateOrder?> _dateOrder = Inputs.DateOrder();
    private readonly Option<char?> _decimalMark = Inputs.DecimalMark();

    public IEnumerable<Option> All => [_replace, _maxRejects, _dryRun, _timeZone, _dateOrder, _decimalMark];

    public LoadOptions Read(ParseResult parsed) => new()
    {
        Replace = parsed.GetValue(_replace),
        MaxRejects = parsed.GetValue(_maxRejects) ?? 0,
        DryRun = parsed.GetValue(_dryRun),
        TimeZone = parsed.GetValue(_timeZone),
        DateOrder = parsed.GetValue(_dateOrder),
        DecimalMark = parsed.GetValue(_decimalMark),
    };
}
