namespace Sales.Import.Settling;

/// <summary>Pairs a file's lines of one store's day with the stored sales: by id where both have one, and otherwise by content.</summary>
internal sealed class LineMatch
{
    private readonly List<ComparedLine> _lines;
    private readonly List<ComparedLine> _stored;
    private readonly HashSet<long> _pairedSaleIds = [];

    public LineMatch(List<ComparedLine> lines, List<ComparedLine> stored)
    {
        _lines = lines;
        _stored = stored;
        List<ComparedLine> unknown = PairById();

        // A line with a new id can only be a sale that was stored without one, so those lines choose first.
        PairByContent(unknown.Where(line => line.HasId), UnpairedSales.Where(sale => !sale.HasId));
        PairByContent(unknown.Where(line => !line.HasId), UnpairedSales);
    }

    /// <summary>The lines whose id is stored with the same content, each with that sale.</summary>
    public List<(ComparedLine Line, ComparedLine Sale)> Known { get; } = [];

    /// <summary>The other lines that have the content of a stored sale, each with a sale of its own.</summary>
    public List<(ComparedLine Line, ComparedLine Sale)> Lookalikes { get; } = [];

    public int ChangedIds { get; private set; }

    public IEnumerable<(ComparedLine Line, ComparedLine Sale)> Pairs => Known.Concat(Lookalikes);

    public IEnumerable<ComparedLine> UnpairedSales => _stored.Where(sale => !_pairedSaleIds.Contains(sale.SaleId));

    /// <summary>Whether every line is paired, and every stored sale.</summary>
    public bool IsExact => _pairedSaleIds.Count == _lines.Count && _lines.Count == _stored.Count;

    private List<ComparedLine> PairById()
    {
        ILookup<ulong, ComparedLine> byId = _stored.Where(sale => sale.HasId).ToLookup(sale => sale.LineId);
        List<ComparedLine> unknown = [];
        foreach (ComparedLine line in _lines)
        {
            if (!line.HasId || !byId.Contains(line.LineId))
            {
                unknown.Add(line);
            }
            else if (!TryPairKnown(line, byId[line.LineId]))
            {
                ChangedIds++;
            }
        }

        return unknown;
    }

    private bool TryPairKnown(ComparedLine line, IEnumerable<ComparedLine> withItsId)
    {
        foreach (ComparedLine sale in withItsId)
        {
            if (sale.Content == line.Content && !_pairedSaleIds.Contains(sale.SaleId))
            {
                _pairedSaleIds.Add(sale.SaleId);
                Known.Add((line, sale));
                return true;
            }
        }

        return false;
    }

    // In order, lines that differ only in their details meet the sale that has the same details.
    private void PairByContent(IEnumerable<ComparedLine> someLines, IEnumerable<ComparedLine> someSales)
    {
        ComparedLine[] lines = InOrder(someLines);
        ComparedLine[] sales = lines is [] ? [] : InOrder(someSales);
        int next = 0;
        foreach (ComparedLine line in lines)
        {
            while (next < sales.Length && sales[next].Content < line.Content)
            {
                next++;
            }

            if (next < sales.Length && sales[next].Content == line.Content)
            {
                _pairedSaleIds.Add(sales[next].SaleId);
                Lookalikes.Add((line, sales[next]));
                next++;
            }
        }
    }

    private static ComparedLine[] InOrder(IEnumerable<ComparedLine> lines) =>
        [.. lines.OrderBy(line => (line.Content, line.TaxAndHour, line.Details))];
}
