using System.Globalization;
using Sales.Import;

namespace Sales.Cli.Commands;

/// <summary>The options for a till's settings that its export does not show.</summary>
internal sealed class TillInputs
{
    private readonly Option<TimeOnly?> _dayStarts =
        Inputs.Option("--day-starts", "time", "When the business date changes, in place of the mapping's.", "a time such as 04:00", TimeOf);

    private readonly Option<bool> _pricesIncludeTax = Inputs.Switch("--prices-include-tax", "Take the tax out of the file's amounts.");

    private readonly Option<string?> _encoding =
        Inputs.Text("--encoding", "name", "The file's code page, such as windows-1250, in place of the mapping's.");

    public Option[] All => [_dayStarts, _pricesIncludeTax, _encoding];

    public Mapping Apply(ParseResult parsed, Mapping mapping) => mapping with
    {
        DayStarts = parsed.GetValue(_dayStarts) ?? mapping.DayStarts,
        Encoding = parsed.GetValue(_encoding) ?? mapping.Encoding,
        PricesIncludeTax = parsed.GetValue(_pricesIncludeTax) || mapping.PricesIncludeTax,
    };

    private static TimeOnly? TimeOf(string text) =>
        TimeOnly.TryParseExact(text, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time) ? time : null;
}
