using System.Text.RegularExpressions;

namespace Sales.Data.Querying;

/// <summary>What the steps of one run share about one state of a database: its dates, its fields and the values that they take.</summary>
internal sealed class QuerySession
{
    private readonly Dictionary<Facet, HashSet<string>> _texts = [];

    private QuerySession(SalesDbContext db, Planner planner, CancellationToken cancellationToken)
    {
        Db = db;
        Planner = planner;
        CancellationToken = cancellationToken;
        Lookups = new(db, cancellationToken);
        Fields = new(Lookups);
    }

    public SalesDbContext Db { get; }

    public Planner Planner { get; }

    public Lookups Lookups { get; }

    public Fields Fields { get; }

    public CancellationToken CancellationToken { get; }

    public static async Task<QuerySession> BeginAsync(SalesDbContext db, bool useSummaries, CancellationToken cancellationToken) =>
        new(db, await Planner.LoadAsync(db, useSummaries, cancellationToken).ConfigureAwait(false), cancellationToken);

    /// <summary>The filters that list a dimension's values letter for letter.</summary>
    public static IEnumerable<(Facet Facet, HashSet<string> Texts)> ListsIn(SalesFilter filter)
    {
        (Dimension Dimension, IEnumerable<string>? Texts)[] lists =
        [
            (Dimension.Store, filter.StoreNames),
            (Dimension.Postcode, filter.Postcodes),
            (Dimension.PostcodeArea, filter.PostcodeAreas),
            (Dimension.Staff, filter.StaffIds?.Select(id => id.Value)),
            (Dimension.Sku, filter.Skus?.Select(sku => sku.Value)),
            (Dimension.Product, filter.Products),
            (Dimension.Category, filter.Categories),
            (Dimension.Source, filter.Sources),
            (Dimension.Weekday, filter.Weekdays?.Select(day => day.ToString())),
            (Dimension.Hour, filter.Hours?.Select(Fields.TextOfHour)),
        ];
        return lists.Where(list => list.Texts is not null).Select(list => ((Facet)list.Dimension, list.Texts!.ToHashSet()));
    }

    public async Task<Scope> ScopeOfAsync(SalesFilter filter)
    {
        filter = filter.WithDatesFixed();
        List<Restriction> restrictions = [];
        foreach ((Facet facet, HashSet<string> texts) in ListsIn(filter))
        {
            restrictions.Add(new(facet, await Fields.OfAsync(facet).ConfigureAwait(false), texts));
        }

        if (filter.PostcodePattern is { } pattern)
        {
            restrictions.Add(await RestrictAsync(Dimension.Postcode, Like(pattern).IsMatch).ConfigureAwait(false));
        }

        foreach (Condition condition in filter.Conditions.Where(condition => !condition.Facet.IsPeriod))
        {
            restrictions.Add(await RestrictAsync(condition.Facet, condition.Admits).ConfigureAwait(false));
        }

        return new Scope(filter, restrictions).Over(DateRange.Of(filter).Within(Planner.Extent), date => date);
    }

    /// <summary>Every text that a facet other than a period takes in the database.</summary>
    public async Task<HashSet<string>> TextsOfAsync(Facet facet)
    {
        if (!_texts.TryGetValue(facet, out HashSet<string>? texts))
        {
            Field field = await Fields.OfAsync(facet, "where").ConfigureAwait(false);
            texts = field.Texts ?? await TextsOfSalesAsync(facet, field).ConfigureAwait(false);
            _texts.Add(facet, texts);
        }

        return texts;
    }

    /// <summary>Matches as SQL's LIKE does, in which % is any text and _ any character.</summary>
    public static Regex Like(string pattern) => new(
        $@"\A{Regex.Escape(pattern).Replace("%", ".*").Replace('_', '.')}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline | RegexOptions.NonBacktracking);

    private async Task<Restriction> RestrictAsync(Facet facet, Func<string, bool> admits)
    {
        HashSet<string> texts = await TextsOfAsync(facet).ConfigureAwait(false);
        return new(facet, await Fields.OfAsync(facet).ConfigureAwait(false), texts.Where(admits).ToHashSet());
    }

    private async Task<HashSet<string>> TextsOfSalesAsync(Facet facet, Field field)
    {
        var grouping = new Grouping([new(facet, field)], SalesCalendar.Standard, Planner.Extent, date => date);
        var translator = new Translator(Db, Planner, Scope.Everything, grouping, Planner.Extent);
        HashSet<string> texts = [];
        foreach (Statement statement in await translator.SumsAsync(FactColumns.Count).ConfigureAwait(false))
        {
            List<Fact> groups = await statement.Groups.ToListAsync(CancellationToken).ConfigureAwait(false);
            texts.UnionWith(groups.Select(group => field.TextOf(group, grouping.Timeline.DateOf(group))));
        }

        return texts;
    }
}
