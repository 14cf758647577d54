using System.Text;
using Sales.Import.Mapped;
using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>A till is sold in many countries, so the sign on a file's first total outweighs the currency that a built-in assumes.</summary>
internal static class ShownCurrency
{
    public static Mapping ApplyTo(Mapping builtIn, FeedContent content, string[] layout, string? sheet)
    {
        if (builtIn is not { Currency: not null, Columns.Total: [var total, ..] })
        {
            return builtIn;
        }

        string column = Names.OfColumn(new FileHeader(builtIn, layout).NameOf(total));
        int field = Array.FindIndex(layout, name => Names.OfColumn(name) == column);
        using var records = RecordReader.Open(content, Array.ConvertAll(layout, name => new Field(name)), sheet);
        if (field < 0 || !records.Read() || records.Defect is not null)
        {
            return builtIn;
        }

        string? shown = MoneyNotation.CurrencyOf(Encoding.UTF8.GetString(records[field]));
        return builtIn with { Currency = shown ?? builtIn.Currency };
    }
}
