namespace Sales.Import.Mapped;

/// <summary>A column that is added to an amount or taken from it.</summary>
/// <param name="Column">The column's name, or a path.</param>
/// <param name="Sign">1 or -1.</param>
internal readonly record struct AmountTerm(string Column, int Sign);

/// <summary>Parses an amount such as <c>paid - tax</c>: columns joined by plus and minus signs that have a space on each side.</summary>
internal static class AmountExpression
{
    private const string Plus = " + ";
    private const string Minus = " - ";

    /// <summary>The terms in order. Text with no sign, or with nothing on one side of a sign, is the name of one column.</summary>
    public static AmountTerm[] Parse(string text)
    {
        List<AmountTerm> terms = [];
        foreach (string added in text.Split(Plus))
        {
            string[] columns = added.Split(Minus, StringSplitOptions.TrimEntries);
            terms.Add(new(columns[0], 1));
            terms.AddRange(columns.Skip(1).Select(column => new AmountTerm(column, -1)));
        }

        return terms.Exists(term => term.Column == "") ? [new(text, 1)] : [.. terms];
    }
}
