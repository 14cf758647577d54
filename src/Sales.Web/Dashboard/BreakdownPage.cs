using Sales.Web.Requests;
using static Sales.Core.Measure;

namespace Sales.Web.Dashboard;

/// <summary>The takings by any dimension or attribute. A name narrows the overview; a figure opens its sales.</summary>
internal static class BreakdownPage
{
    public const string Path = "/dashboard/breakdown";

    private const int MostRows = 200;

    private static readonly Facet[] BuiltIn = [Dimension.Category, Dimension.Sku, Dimension.Staff, Dimension.Store, Dimension.Source];

    public static QueryParameter By { get; } = new("by", "name", "What to break the takings down by.");

    public static async Task<Html> RenderAsync(View view)
    {
        IEnumerable<string> attributes = await view.Db.AttributeNamesAsync(view.Cancellation);
        Facet[] facets = [.. BuiltIn, .. attributes.Select(Facet.Named)];
        Facet facet = view.Request.Text(By.Name) is { } name ? Facet.Named(name) : facets[0];
        if (!facets.Contains(facet))
        {
            throw view.Request.Bad(By.Name, $"one of {string.Join(", ", facets)}");
        }

        IEnumerable<Html> links = facets.Select(other => Layout.Choice(view.Link.With(By.Name, other.Name), Title(other), other == facet));
        Html choices = $"""<nav class="choices" aria-label="Break down by">{links}</nav>""";
        SalesQuery query = SalesQuery.Of(Revenue, Count, Units, Discount, Refunds).By(facet)
            .Top(MostRows).ComparedWith(view.Baseline).WithShares().WithTotal();
        SalesTable table = await view.RunAsync(facet.Dimension == Dimension.Sku ? query.WithLatestNames() : query);
        Html body = table.Total!.Count == 0 ? SalesPage.NoneMatch(view) : Card(view, facet, table);
        return $"{choices}{body}";
    }

    private static string Title(Facet facet) => facet.Dimension == Dimension.Sku ? "Product" : Words.Capitalised(facet.Name);

    private static Html Card(View view, Facet facet, SalesTable table)
    {
        Html headings = $"""
            <th>{Title(facet)}</th><th class="n wide">Units</th><th class="n wide">Discounts</th><th class="n wide">Refunds</th>
            <th class="n">Takings</th><th class="n wide">Share</th><th class="n">Change</th>
            """;
        IEnumerable<Html> rows = table.Append(table.Total!).Where(row => row.Count > 0 || row.Previous!.Count > 0).Select(Row);
        Period before = table.PreviousPeriod!;
        return Layout.Card(
            $"Takings by {Title(facet).ToLowerInvariant()}",
            view.Download(facet.Name, "units,discount,refunds,revenue", order: "revenue"),
            $"""
            {Layout.Table(Title(facet), headings, rows)}
            <p class="muted">The change is from {Words.Dates(before.First, before.Last)}.</p>
            """);

        Html Row(SalesRow row)
        {
            Html name = $"""<th scope="row">{(row.Kind == RowKind.Total ? "Total" : "All the others")}</th>""";
            Html takings = $"{view.Money(row.Revenue)}";
            if (row.Kind == RowKind.Group)
            {
                Link narrowed = Narrow(view.Link, facet, row.Label(facet));
                name = Rankings.Name(narrowed.At(OverviewPage.Path), NameOf(facet, row), row, table[0]);
                takings = $"""<a href="{narrowed.At(SalesPage.Path)}">{takings}</a>""";
            }

            return $"""
                <tr class="{(row.Kind == RowKind.Total ? "sum" : null)}">
                  {name}
                  <td class="n wide">{Words.Number(row.Units)}</td>
                  <td class="n wide">{view.Money(row.Discount)}</td>
                  <td class="n wide">{view.Money(row.Refunds)}</td>
                  <td class="n">{takings}</td>
                  <td class="n wide">{Words.Percent(row.Share(Revenue))}</td>
                  <td class="n">{Layout.Change(row.PercentChange(Revenue), "%")}</td>
                </tr>
                """;
        }
    }

    private static Html NameOf(Facet facet, SalesRow row)
    {
        if (facet.Dimension == Dimension.Sku)
        {
            return Layout.Product(row.LatestName, row.Sku);
        }

        return row.Label(facet) is [_, ..] label ? Html.Of($"{label}") : $"""<span class="muted">No {facet.Name}</span>""";
    }

    // A dimension has a filter of its own, but a blank one in an address is taken for a form's empty field.
    private static Link Narrow(Link link, Facet facet, string value)
    {
        if (facet.Dimension is not null && !string.IsNullOrWhiteSpace(value))
        {
            return link.With(facet.Name, value);
        }

        // A sale passes if it meets any one of a facet's = conditions, so the earlier ones must go or they would widen this one.
        string equals = $"{facet.Name}=";
        Link others = link.Where(pair => pair.Name != "where" || !pair.Value.StartsWith(equals, StringComparison.OrdinalIgnoreCase));
        return others with { Values = [.. others.Values, ("where", equals + value)] };
    }
}
