using System.Globalization;
using Sales.Import;
using Sales.Web.Requests;

namespace Sales.Web.Uploads;

/// <summary>A control of the upload form.</summary>
/// <param name="Name">Its field.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Choices">Its values and their words, the default first. With none it takes any text.</param>
internal sealed record Control(string Name, string Label, params (string Value, string Words)[] Choices);

/// <summary>The settings that the upload form offers, read as the library's options and named in its refusals.</summary>
internal static class UploadSettings
{
    public static readonly Control Reading = new("choose", "Reading");

    private static readonly Control StoredDays = new(
        "stored", "Days that are stored", ("", "Must be the same"), ("replace", "Replace them"), ("append", "Add to them"));

    private static readonly Control Lookalikes = new("keep-both", "Sales like stored ones", ("", "Ask me"), ("true", "Keep both"));
    private static readonly Control BadLines = new("max-rejects", "Faulty lines", ("", "Stop the load"), ("true", "Leave them out"));
    private static readonly Control Store = new("store", "Store");
    private static readonly Control Currency = new("currency", "Currency");
    private static readonly Control TimeZone = new("time-zone", "Time zone");

    private static readonly Control DateOrder = new(
        "date-order", "Order of dates", ("", "As the file shows"), ("dmy", "Day first"), ("mdy", "Month first"), ("ymd", "Year first"));

    private static readonly Control DecimalMark = new(
        "decimal-mark", "Decimal mark", ("", "As the file shows"), (".", "Point"), (",", "Comma"));

    public static IReadOnlyList<Control> All { get; } =
        [StoredDays, Lookalikes, BadLines, Store, Currency, TimeZone, DateOrder, DecimalMark];

    public static LoadOptions LoadOptionsOf(SalesRequest request) => new()
    {
        Replace = request.Field(StoredDays.Name) == "replace",
        Append = request.Field(StoredDays.Name) == "append",
        KeepBoth = request.Field(Lookalikes.Name) is not null,
        MaxRejects = request.Field(BadLines.Name) is null ? 0 : int.MaxValue,
        TimeZone = request.Field(TimeZone.Name) is { } zone ? ZoneNamed(zone) : null,
        DateOrder = Enum.GetValues<DateOrder>().Cast<DateOrder?>().FirstOrDefault(order =>
            string.Equals(order.ToString(), request.Field(DateOrder.Name), StringComparison.OrdinalIgnoreCase)),
        DecimalMark = request.Field(DecimalMark.Name) is ['.' or ','] mark ? mark[0] : null,
    };

    public static InferenceOptions InferenceOptionsOf(SalesRequest request) => new()
    {
        Choose = int.TryParse(request.Field(Reading.Name), CultureInfo.InvariantCulture, out int number) ? number : null,
        Store = request.Field(Store.Name),
        Currency = request.Field(Currency.Name)?.ToUpperInvariant(),
    };

    /// <summary>Words an option as the form's own control or, where it has none, as the tool's flag.</summary>
    public static string Word(SalesOption option) => option.Flag switch
    {
        "--replace" => Quoted(StoredDays, "replace"),
        "--append" => Quoted(StoredDays, "append"),
        "--keep-both" => Quoted(Lookalikes, "true"),
        "--max-rejects" => Quoted(BadLines, "true"),
        _ when All.Append(Reading).FirstOrDefault(control => $"--{control.Name}" == option.Flag) is { } control => $"“{control.Label}”",
        _ => $"{option.ToCommandLine()} (with sales load)",
    };

    private static string Quoted(Control control, string value) =>
        $"“{control.Label}: {control.Choices.Single(choice => choice.Value == value).Words}”";

    private static TimeZoneInfo ZoneNamed(string name) => ImportOptions.FindTimeZone(name)
        ?? throw new SalesImportException($"'{name}' is not a known time zone.", "Give one such as America/Chicago.");
}
