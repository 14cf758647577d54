using Sales.Import.Reading;

namespace Sales.Import.Catalogues;

/// <summary>What each column of a catalogue means. A column is known by its place in <see cref="Fields"/>, or by -1 if absent.</summary>
internal sealed class CatalogueColumns
{
    /// <summary>The key's place.</summary>
    public const int Key = 0;

    private const int Absent = -1;

    private readonly List<Field> _fields;
    private readonly List<string> _unclaimed;
    private readonly Dictionary<string, int> _attributes = [];
    private readonly List<string> _warnings = [];

    public CatalogueColumns(CatalogueKind kind, string fileName, IEnumerable<string> header)
    {
        Kind = kind;
        _fields = [KeyFieldOf(kind)];
        _unclaimed = [.. header.Where(name => !string.IsNullOrWhiteSpace(name) && !IsNamed(name, _fields[Key].Name))];

        From = Claim(FieldKind.Date, "From");
        Name = kind == CatalogueKind.Products ? Claim(FieldKind.Text, "Name", "Product") : Claim(FieldKind.Text, "Name");
        Category = kind == CatalogueKind.Products ? Claim(FieldKind.Text, "Category") : Absent;
        Cost = kind == CatalogueKind.Products ? Claim(FieldKind.Amount, "Cost") : Absent;
        Postcode = kind == CatalogueKind.Stores ? Claim(FieldKind.Text, "Postcode") : Absent;
        _unclaimed.ForEach(column => AddAttribute(fileName, column));
    }

    public CatalogueKind Kind { get; }

    public IReadOnlyList<Field> Fields => _fields;

    public int From { get; }

    public int Name { get; }

    public int Category { get; }

    public int Cost { get; }

    public int Postcode { get; }

    /// <summary>Each attribute's column, by the attribute's name.</summary>
    public IReadOnlyDictionary<string, int> Attributes => _attributes;

    /// <summary>The attributes that a query gains. A staff member's name is one, as the staff dimension is the id.</summary>
    public IReadOnlyList<string> AttributeNames =>
        Kind == CatalogueKind.Staff && Name != Absent ? ["staff-name", .. _attributes.Keys] : [.. _attributes.Keys];

    public IReadOnlyList<string> Warnings => _warnings;

    public static Field KeyFieldOf(CatalogueKind kind) => kind switch
    {
        CatalogueKind.Products => new("SKU", FieldKind.Product),
        CatalogueKind.Stores => new("Store", FieldKind.Product),
        _ => new("Staff", FieldKind.Product),
    };

    public static bool IsNamed(string column, string name) => Names.OfColumn(column) == Names.OfColumn(name);

    private int Claim(FieldKind kind, params string[] names)
    {
        foreach (string name in names)
        {
            if (_unclaimed.RemoveAll(column => IsNamed(column, name)) > 0)
            {
                _fields.Add(new(name, kind, IsOptional: true));
                return _fields.Count - 1;
            }
        }

        return Absent;
    }

    private void AddAttribute(string fileName, string column)
    {
        string name = column.Trim().ToLowerInvariant();
        if (Facet.FaultInAttributeName(name) is { } fault)
        {
            name = UsableNameFor(name);
            _warnings.Add($"{fileName}: the column {Wording.Quote(column)} is the attribute {Wording.Quote(name)}, as {fault}.");
        }

        if (!_attributes.TryAdd(Facet.Named(name).Name, _fields.Count))
        {
            throw new SalesImportException($"{fileName}: more than one column is named {Wording.Quote(name)}.", "Rename all but one.");
        }

        _fields.Add(new(column, IsOptional: true));
    }

    // "Cost, net" becomes "cost net", and the Store of a list of staff becomes "staff-store".
    private string UsableNameFor(string name)
    {
        string words = string.Join(' ', name.Split([',', '=', '~', '!', ' '], StringSplitOptions.RemoveEmptyEntries));
        string owner = Kind == CatalogueKind.Products ? "product" : _fields[Key].Name.ToLowerInvariant();
        return Facet.FaultInAttributeName(words) is null ? words : $"{owner}-{words}";
    }
}
