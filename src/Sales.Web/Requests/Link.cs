using System.Globalization;

namespace Sales.Web.Requests;

/// <summary>The address of one of our resources, wherever they are mounted. Immutable.</summary>
/// <param name="Root">The mount point, escaped.</param>
/// <param name="Path">The resource's path below it.</param>
/// <param name="Values">The parameters, in order.</param>
internal sealed record Link(string Root, string Path, IReadOnlyList<(string Name, string Value)> Values)
{
    public IReadOnlyList<string> this[string name] => [.. Values.Where(pair => pair.Name == name).Select(pair => pair.Value)];

    public Link At(string path) => this with { Path = path };

    public Link Where(Func<(string Name, string Value), bool> keep) => this with { Values = [.. Values.Where(keep)] };

    /// <summary>The same resource with no parameters.</summary>
    public Link Bare() => this with { Values = [] };

    public Link Without(string name) => Where(pair => pair.Name != name);

    public Link With(string name, string value) => this with { Values = [.. Without(name).Values, (name, value)] };

    public Link With(string name, long value) => With(name, value.ToString(CultureInfo.InvariantCulture));

    public Link Between(DateOnly first, DateOnly last) => With("from", $"{first:O}").With("to", $"{last:O}");

    public override string ToString()
    {
        string query = string.Join('&', Values.Select(pair => $"{Uri.EscapeDataString(pair.Name)}={Uri.EscapeDataString(pair.Value)}"));
        return Values is [] ? Root + Path : $"{Root}{Path}?{query}";
    }
}
