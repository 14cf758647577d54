using Sales.Import.Nested;

namespace Sales.Import.Inference;

/// <summary>What a column's name says, with the few rules that a list of words cannot hold.</summary>
internal static class ColumnWords
{
    public const string OrderPrefix = LinePath.OrderPrefix;

    public static Word Of(string name)
    {
        if (name.StartsWith(OrderPrefix, StringComparison.Ordinal))
        {
            Word own = Of(name[OrderPrefix.Length..]);
            bool isOrdersNumber = own is Word.Code or Word.Name && !name.AsSpan(OrderPrefix.Length).Contains('.');
            return isOrdersNumber ? Word.Receipt | Word.Code : own;
        }

        // A name may go on to explain itself, as in "Net (Total - Taxes)".
        int bracket = name.IndexOf('(');
        bool isExplained = bracket > 0 && name.AsSpan(bracket).ContainsAny("+-") && name.Length - bracket > "(- Refund)".Length;
        Word words = Vocabulary.WordsOf(isExplained ? name[..bracket] : name);

        // "Tax 5%" holds an amount, and "Tax %" a rate.
        if (name.Contains('%') && !name.Any(char.IsAsciiDigit))
        {
            words |= Word.Rate;
        }

        if (name.EndsWith('#') || name.StartsWith('#') || name.Contains('°') || name.Contains('№'))
        {
            words |= Word.Code;
        }

        // In Indian invoices a rate is the price of one unit.
        bool isUnitPrice = (words & ~(Word.Product | Word.Unit)) == Word.Rate && !name.Contains('%');
        return isUnitPrice ? Word.Unit | Word.Price : words;
    }
}
