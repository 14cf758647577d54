using System.Globalization;
using System.Text;

namespace Sales.Tests.Reading;

public enum Container
{
    Csv,
    Json,
    JsonLines,
    Xlsx,
    Xls,
}

/// <summary>One of the ways in which people save a table.</summary>
public sealed record Dialect
{
    public const string SerialDates = "serial";

    public Container Container { get; init; }

    public string Encoding { get; init; } = "utf-8";

    public bool HasByteOrderMark { get; init; }

    public string NewLine { get; init; } = "\n";

    public bool IsGzipped { get; init; }

    public char Separator { get; init; } = ',';

    public bool HasSepLine { get; init; }

    public bool QuotesAll { get; init; }

    public bool QuotesHeaderWhole { get; init; }

    /// <summary>Whether there are a title, blank and ruled rows, a repeated header and a totals row.</summary>
    public bool IsReport { get; init; }

    /// <summary>Whether the columns are reversed, with one more, and their names in another case and spacing.</summary>
    public bool IsRearranged { get; init; }

    /// <summary>Whether JSON and workbooks hold every value as text.</summary>
    public bool IsAllText { get; init; }

    public char DecimalMark { get; init; } = '.';

    public string Grouping { get; init; } = "";

    public string Money { get; init; } = "{0}";

    public string Negative { get; init; } = "-{0}";

    public string Dates { get; init; } = "yyyy-MM-ddTHH:mm:ss";

    public (string Yes, string No) Booleans { get; init; } = ("True", "False");

    public string Write(object? value) => value switch
    {
        Pounds(var amount) => Signed(amount, Fill(Money, Digits(amount, "#,0.00##"))),
        decimal number => Signed(number, Digits(number, "#,0.####")),
        DateTime { Year: > 1 } time when Dates == SerialDates => Digits((decimal)time.ToOADate(), "0.0#########"),
        DateTime time => time.ToString(time.Year == 1 ? "dd/MM/yyyy HH:mm:ss" : Dates, CultureInfo.InvariantCulture),
        bool flag => flag ? Booleans.Yes : Booleans.No,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public byte[] Encode(string text)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(Encoding) ?? System.Text.Encoding.GetEncoding(Encoding);
        return [.. HasByteOrderMark ? encoding.Preamble : [], .. encoding.GetBytes(text)];
    }

    private static string Fill(string pattern, string value) => pattern.Replace("{0}", value);

    private string Digits(decimal number, string format) => Math.Abs(number).ToString(
        format, new NumberFormatInfo { NumberDecimalSeparator = $"{DecimalMark}", NumberGroupSeparator = Grouping });

    private string Signed(decimal number, string text) => number < 0 ? Fill(Negative, text) : text;
}

/// <summary>A number that may be written with a currency.</summary>
internal sealed record Pounds(decimal Amount);
