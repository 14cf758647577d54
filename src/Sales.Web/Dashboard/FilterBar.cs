using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The heading and the controls that choose the dates and filters. All are links or a GET form, so the URL is the state.</summary>
internal static class FilterBar
{
    private static readonly string[] Fields = ["from", "to", "store", "product", "staff", "sku", "postcode"];
    private static readonly Html DateLimits =
        $" min=\"{Words.Iso(SalesCalendar.Years.First)}\" max=\"{Words.Iso(SalesCalendar.Years.Last)}\"";

    public static Html Render(View view)
    {
        Link link = view.Here;
        (string Name, string Value)[] filters = [.. view.Link.Values.Where(pair => pair.Name is not ("from" or "to"))];

        // A URL can say more than the form can, such as a second store or an hour.
        IEnumerable<Html> carried = link.Values.Where(pair => !IsInAField(link, pair))
            .Select(pair => Html.Of($"""<input type="hidden" name="{pair.Name}" value="{pair.Value}">"""));

        return $"""
            <div class="heading">
              <h1>{Words.Dates(view.First, view.Last)}</h1>
              <nav class="steps" aria-label="Other dates">
                <a href="{Step(view, -1)}" aria-label="Earlier">‹</a><a href="{Step(view, 1)}" aria-label="Later">›</a>
              </nav>
              <nav class="presets" aria-label="Latest dates">{Presets(view)}</nav>
            </div>
            <details class="filters card">
              <summary>Dates and filters</summary>
              <form action="{link.Bare()}" role="search">
                <label>From <input type="date" name="from" value="{link["from"][0]}"{DateLimits}></label>
                <label>To <input type="date" name="to" value="{link["to"][0]}"{DateLimits}></label>
                <label>Store <select name="store"><option value="">All stores</option>{Stores(view)}</select></label>
                {Field(link, "product", "Any name")}
                {Field(link, "sku", "Any code")}
                {Field(link, "staff", "Anyone")}
                {Field(link, "postcode", "Such as CB%")}
                {carried}
                <button>Apply</button>
              </form>
              <nav class="periods" aria-label="Periods up to today">{RelativePeriod.Named.Select(period => Choice(view, period))}</nav>
            </details>
            {Html.If(filters is not [], $"""<ul class="chips" aria-label="Filters">{filters.Select(pair => Chip(link, pair))}</ul>""")}
            <span id="figures" tabindex="-1"></span>
            """;
    }

    private static bool IsInAField(Link link, (string Name, string Value) filter) =>
        Fields.Contains(filter.Name) && filter.Value == link[filter.Name][0];

    // Whole months step by months, which keeps them whole.
    private static Link Step(View view, int direction)
    {
        DateOnly first = view.First;
        DateOnly end = view.Last.AddDays(1);
        if (first.Day == 1 && end.Day == 1)
        {
            int months = direction * (((end.Year - first.Year) * 12) + end.Month - first.Month);
            return view.Here.Between(first.AddMonths(months), end.AddMonths(months).AddDays(-1));
        }

        int days = direction * view.Days;
        return view.Here.Between(first.AddDays(days), view.Last.AddDays(days));
    }

    private static IEnumerable<Html> Presets(View view)
    {
        DateOnly last = view.Held.Last;
        (string Name, DateOnly First)[] presets =
        [
            ("Latest day", last),
            ("7 days", last.AddDays(-6)),
            ("28 days", last.AddDays(-27)),
            ("Month", new(last.Year, last.Month, 1)),
            ("Year", new(last.Year, 1, 1)),
        ];
        string? current = view.Last == last ? presets.FirstOrDefault(preset => preset.First == view.First).Name : null;
        return presets.Select(preset => Layout.Choice(view.Here.Between(preset.First, last), preset.Name, preset.Name == current));
    }

    // The period stays in the address, so that a bookmark of it moves on with the days.
    private static Html Choice(View view, RelativePeriod period)
    {
        string name = period.ToString();
        Link link = view.Here.Without("from").Without("to").With("period", name);
        return Layout.Choice(link, Words.Capitalised(name.Replace('-', ' ')), isCurrent: view.Request.Link["period"].Contains(name));
    }

    private static IEnumerable<Html> Stores(View view)
    {
        string[] chosen = [.. view.Link["store"].Take(1)];
        return view.StoreNames.Union(chosen).Select(
            name => Html.Of($"""<option value="{name}"{Html.If(chosen.Contains(name), $" selected")}>{name}</option>"""));
    }

    private static Html Field(Link link, string name, string hint) => $"""
        <label>{Label(name)} <input name="{name}" value="{(link[name] is [var value, ..] ? value : "")}" placeholder="{hint}"></label>
        """;

    private static Html Chip(Link link, (string Name, string Value) filter)
    {
        bool isSwitch = filter is ("discounted" or "refunds", "" or "true");
        return $"""
            <li><a href="{link.Where(pair => pair != filter)}" aria-label="Remove {Label(filter.Name)} {filter.Value}">
              {Label(filter.Name)} <b>{(isSwitch ? "only" : filter.Value)}</b> <span aria-hidden="true">×</span>
            </a></li>
            """;
    }

    private static string Label(string name) => name == "sku" ? "SKU" : Words.Capitalised(name);
}
