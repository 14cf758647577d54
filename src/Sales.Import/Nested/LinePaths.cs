using System.Text.Json;
using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>Gathers the paths to the text and numbers of some lines and their orders, in the order of their first appearance.</summary>
internal sealed class LinePaths(Mapping mapping)
{
    private readonly HashSet<string> _known = [];
    private readonly List<string> _found = [];

    public IReadOnlyList<string> Found => _found;

    public void Add(in NestedLine line)
    {
        Add(line.Item, "");
        if (mapping.Lines is not null)
        {
            Add(line.Order, LinePath.OrderPrefix);
        }
    }

    private void Add(JsonElement parent, string prefix)
    {
        if (parent.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        foreach (JsonProperty property in parent.EnumerateObject())
        {
            string path = prefix + property.Key();
            if (path.Length > Limits.CodeLength || _found.Count == Limits.Columns)
            {
                continue;
            }

            if (property.Value.ValueKind == JsonValueKind.Object)
            {
                Add(property.Value, $"{path}.");
            }
            else if (property.Value.ValueKind != JsonValueKind.Array && _known.Add(path))
            {
                _found.Add(path);
            }
        }
    }
}
