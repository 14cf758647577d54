using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Reconciling;

/// <summary>A value in a till's report.</summary>
/// <param name="Text">The value as it is written.</param>
/// <param name="IsNumber">Whether the file marks it as a number, so that its decimal mark is a point.</param>
/// <param name="Line">The line of the file that holds it.</param>
internal sealed record ReportCell(string Text, bool IsNumber, long Line)
{
    public bool IsBlank => Text is "" or "-" or "–" or "—" || NullWords.Match(Utf8);

    public WrittenTime? Date => Times.TryParseDate(Utf8, out WrittenTime time) ? time : null;

    /// <summary>Whether the value is a date and no number. Takings of 45,000 also read as a spreadsheet's date.</summary>
    public bool IsPlainlyDate => Date is not null && AmountWith('.') is null;

    private byte[] Utf8 => Encoding.UTF8.GetBytes(Text);

    public static ReportCell[] AllOf(RecordReader record, int fields) =>
    [
        .. Enumerable.Range(0, fields)
            .Select(field => new ReportCell(Encoding.UTF8.GetString(record[field]), record.IsNumber(field), record.Line)),
    ];

    public decimal? AmountWith(char decimalMark) => Amounts.Parse(Utf8, IsNumber ? '.' : decimalMark)?.Value;
}
