using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>The fields that can give one part of a sale, in order of preference.</summary>
internal readonly struct Choice(int[] fields)
{
    public bool IsMapped => fields.Length > 0;

    /// <summary>The first field that is not blank on a line, or else the first of all, or -1 if there is none.</summary>
    public int On(FeedLine line)
    {
        for (int index = 0; fields.Length > 1 && index < fields.Length; index++)
        {
            if (!line[fields[index]].IsEmpty)
            {
                return fields[index];
            }
        }

        return IsMapped ? fields[0] : -1;
    }
}

/// <summary>Gathers the columns that a mapping names into the list of fields to read, each once.</summary>
internal sealed class MappedFields(Mapping mapping)
{
    private readonly List<Field> _fields = [];

    public IReadOnlyList<Field> All => _fields;

    public Choice Choose(IEnumerable<string> columns, FieldKind kind = FieldKind.Text) =>
        new([.. columns.Select(column => Add(column, kind))]);

    public bool IsOptional(string column) => mapping.OptionalColumns.Any(optional => IsSame(optional, column));

    public int Add(string column, FieldKind kind = FieldKind.Text)
    {
        int index = _fields.FindIndex(field => IsSame(field.Name, column));
        if (index < 0)
        {
            _fields.Add(new(column, kind, IsOptional(column)));
        }

        return index < 0 ? _fields.Count - 1 : index;
    }

    private static bool IsSame(string left, string right) => Names.OfColumn(left) == Names.OfColumn(right);
}
