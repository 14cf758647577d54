using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>Gathers the columns that a mapping names into the list of fields to read, each once.</summary>
internal sealed class MappedFields(FileHeader header)
{
    private readonly List<Field> _fields = [];

    public IReadOnlyList<Field> All => _fields;

    public FileHeader Header => header;

    public Choice Choose(IEnumerable<string> columns, FieldKind kind = FieldKind.Text) =>
        new([.. columns.Select(column => Add(column, kind))]);

    public AmountChoice ChooseAmount(IEnumerable<string> amounts) => new([.. amounts.Select(AddTerms)]);

    public int Add(string column, FieldKind kind = FieldKind.Text) => Add(column, kind, header.IsOptional(column));

    /// <summary>Insists on one of some amounts that are each optional, so that a file with none is refused for its header.</summary>
    public void RequireOneOf(IReadOnlyList<string> amounts)
    {
        if (header.LacksEvery(amounts))
        {
            int field = Add(header.TermsOf(amounts[0])[0].Column);
            _fields[field] = _fields[field] with { IsOptional = false };
        }
    }

    /// <summary>Marks the amounts that a sheet means for each row where it merges them down several.</summary>
    public void HoldForEachRow(IEnumerable<string> amounts)
    {
        foreach (AmountTerm term in amounts.SelectMany(header.TermsOf))
        {
            int field = Add(term.Column, FieldKind.Amount, isOptional: true);
            _fields[field] = _fields[field] with { HoldsForEachRow = true };
        }
    }

    private AmountField[] AddTerms(string amount)
    {
        List<AmountField> terms = [];
        foreach ((string column, int sign) in header.TermsOf(amount))
        {
            int countBefore = _fields.Count;
            int field = Add(column, FieldKind.Amount, header.IsOptional(column) || header.IsOptional(amount));
            terms.Add(new(field, sign, IsReadElsewhere: field < countBefore));
        }

        return [.. terms];
    }

    private int Add(string column, FieldKind kind, bool isOptional)
    {
        string name = header.NameOf(column);
        int index = _fields.FindIndex(field => Names.OfColumn(field.Name) == Names.OfColumn(name));
        if (index >= 0)
        {
            return index;
        }

        _fields.Add(new(name, kind, isOptional));
        return _fields.Count - 1;
    }
}
