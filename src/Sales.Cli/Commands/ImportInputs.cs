using Sales.Import;

namespace Sales.Cli.Commands;

/// <summary>The options that every kind of import takes.</summary>
internal sealed class ImportInputs
{
    private readonly Option<bool> _replace = Inputs.Switch("--replace", "Replace stored sales that differ from these.");
    private readonly Option<long?> _maxRejects =
        Inputs.Count("--max-rejects", "Store the rest if at most this many lines are rejected. The default is 0.");
    private readonly Option<bool> _dryRun = DryRun();
    private readonly Option<TimeZoneInfo?> _timeZone = Inputs.Option(
        "--time-zone",
        "zone",
        "The zone of the business dates. The default is the mapping's, or Europe/London.",
        "a zone such as America/Chicago",
        ImportOptions.FindTimeZone);

    private readonly Option<DateOrder?> _dateOrder = DateOrder();
    private readonly Option<char?> _decimalMark = DecimalMark();

    public IEnumerable<Option> All => [_replace, _maxRejects, _dryRun, _timeZone, _dateOrder, _decimalMark];

    public static Option<bool> DryRun() => Inputs.Switch("--dry-run", "Check and report, but change nothing.");

    public static Option<DateOrder?> DateOrder() => Inputs.Choice<DateOrder>("--date-order", "The order of dates such as 05/03/2024.");

    public static Option<char?> DecimalMark() => Inputs.DecimalMark();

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
