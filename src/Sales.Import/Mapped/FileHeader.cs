using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>The columns that one file has, as far as a mapping needs to know before it reads the file.</summary>
internal sealed class FileHeader
{
    private readonly Mapping _mapping;
    private readonly Lazy<IReadOnlyCollection<string>> _names;

    // JSON has no header, and a key that its first records lack may come later.
    private readonly bool _isWhole;

    public FileHeader(Mapping mapping, IReadOnlyCollection<string> names)
    {
        _mapping = mapping;
        _names = new(names);
        _isWhole = true;
    }

    public FileHeader(Mapping mapping, FeedContent content)
    {
        _mapping = mapping;
        _isWhole = content.Format != FeedFormat.Json;
        _names = new(() => _isWhole ? FindRow(content) : RecordReader.NamesIn(content, sheet: null));
    }

    private HashSet<string> Keys => field ??= [.. TableLayout.ColumnsByName([.. _names.Value]).Select(column => column.Key)];

    /// <summary>What the file calls a column: the mapping's name for it, or one of its other names.</summary>
    public string NameOf(string column)
    {
        if (_mapping.AlsoCalled.Count == 0)
        {
            return column;
        }

        return NamesOf(column).FirstOrDefault(name => Keys.Contains(Names.OfColumn(name))) ?? column;
    }

    public bool Has(string column) => Keys.Contains(Names.OfColumn(NameOf(column)));

    public bool IsOptional(string column) => _mapping.OptionalColumns.Any(optional => IsSame(optional, column));

    /// <summary>Whether a column is optional, and is certainly not in the file.</summary>
    public bool Lacks(string column) => _isWhole && IsOptional(column) && !Has(column);

    /// <summary>Whether the file lacks an amount: its column or, for a sum, its first term.</summary>
    public bool LacksAmount(string amount) => Lacks(TermsOf(amount)[0].Column);

    /// <summary>Whether a mapping gives some ways to an amount, and the file has none of them.</summary>
    public bool LacksEvery(IReadOnlyList<string> amounts) => amounts.Count > 0 && amounts.All(LacksAmount);

    /// <summary>The columns that make up an amount such as <c>paid - tax</c>. A column that really has the whole name wins.</summary>
    public AmountTerm[] TermsOf(string amount)
    {
        AmountTerm[] terms = AmountExpression.Parse(amount);
        if (terms.Length == 1)
        {
            return terms;
        }

        // Dashes do not count when names are matched, so without the first test a column "Paid tax" would pass for "paid - tax".
        bool isOneColumn = _names.Value.Any(name => Names.OfValue(name) == Names.OfValue(amount))
            || (Has(amount) && !terms.All(term => Has(term.Column)));
        return isOneColumn ? [new(amount, 1)] : terms;
    }

    private static bool IsSame(string left, string right) => Names.OfColumn(left) == Names.OfColumn(right);

    private IEnumerable<string> NamesOf(string column) =>
        _mapping.AlsoCalled.Where(other => IsSame(other.Key, column)).SelectMany(other => other.Value).Prepend(column);

    /// <summary>The row that has the most of the mapping's names, from the first sheet or separator that gives a whole header.</summary>
    private string[] FindRow(FeedContent content)
    {
        string[] columns = [.. MappedColumns.Of(_mapping)];
        HashSet<string> known = [.. columns.Concat(MappedColumns.Amounts(_mapping)).SelectMany(NamesOf).Select(Names.OfColumn)];
        string[] best = [];
        int mostKnown = 0;
        foreach (TableSource source in TableSource.Of(content, _mapping.Sheet))
        {
            foreach (SampledRow row in TableSample.Take(content, source).Rows)
            {
                int count = row.Cells.Select(Names.OfColumn).Distinct().Count(known.Contains);
                if (count > mostKnown)
                {
                    best = row.Names;
                    mostKnown = count;
                }
            }

            var header = new FileHeader(_mapping, best);
            if (mostKnown > 1 && columns.All(column => IsOptional(column) || header.Has(column)))
            {
                break;
            }
        }

        return best;
    }
}
