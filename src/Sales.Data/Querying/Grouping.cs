using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;

namespace Sales.Data.Querying;

/// <summary>Turns a query's dimensions into what the database groups by, and a group back into the keys of a row.</summary>
internal sealed class Grouping
{
    private static readonly Expression<Func<Fact, FactKey>> EveryKey = fact => new FactKey
    {
        Date = fact.Date,
        Weekday = (int)fact.Date.DayOfWeek,
        StoreId = fact.StoreId,
        StaffId = fact.StaffId,
        Sku = fact.Sku,
        Product = fact.Product,
        Category = fact.Category,
        Source = fact.Source,
        Hour = fact.Hour,
    };

    private readonly IReadOnlyList<Dimension> _dimensions;
    private readonly StoreDirectory _stores;

    public Grouping(IReadOnlyList<Dimension> dimensions, Timeline timeline, StoreDirectory stores)
    {
        (_dimensions, Timeline, _stores) = (dimensions, timeline, stores);
        Members = [.. dimensions.Select(MemberFor).OfType<string>()];
        if (Members.Count == 0)
        {
            // Grouping by a constant makes a database sort every row. By date it follows an index.
            Members.Add(nameof(FactKey.Date));
        }

        Key = EveryKey.Keeping(Members);
        if (timeline.IsByStretch)
        {
            var body = (MemberInitExpression)Key.Body;
            Expression stretch = timeline.StretchOf(Expression.Property(Key.Parameters[0], nameof(Fact.Date)));
            MemberBinding binding = Expression.Bind(typeof(FactKey).GetProperty(nameof(FactKey.Stretch))!, stretch);
            Key = Key.Update(body.Update(body.NewExpression, [binding, .. body.Bindings]), Key.Parameters);
        }
    }

    public Timeline Timeline { get; }

    /// <summary>The members of <see cref="FactKey"/> in use.</summary>
    public HashSet<string> Members { get; }

    public Expression<Func<Fact, FactKey>> Key { get; }

    public static bool IsOfStore(Dimension dimension) => dimension is Dimension.Store or Dimension.Postcode or Dimension.PostcodeArea;

    public object?[] KeysOf(FactKey key)
    {
        object?[] keys = new object?[_dimensions.Count];
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = _dimensions[index] switch
            {
                Dimension.Store => _stores[key.StoreId].Name,
                Dimension.Postcode => _stores[key.StoreId].Postcode,
                Dimension.PostcodeArea => _stores[key.StoreId].Area,
                Dimension.Staff => key.StaffId,
                Dimension.Sku => key.Sku,
                Dimension.Product => key.Product,
                Dimension.Category => key.Category,
                Dimension.Source => key.Source,
                Dimension.Hour => key.Hour == FactKey.UnknownHour ? null : key.Hour,
                Dimension.Weekday => _dimensions.Contains(Dimension.Day) ? Timeline.Aligned(key.Date).DayOfWeek : (DayOfWeek)key.Weekday,
                var unit => Timeline.PeriodOf(unit, Timeline.DateOf(key)),
            };
        }

        return keys;
    }

    /// <summary>Leaves out the facts of some groups. Each key is joined into one text, as SQL has no portable list of tuples.</summary>
    public IQueryable<Fact> Without(IQueryable<Fact> facts, IEnumerable<FactKey> groups)
    {
        const string Separator = "\u001f";
        PropertyInfo[] parts = [.. Members.Select(member => typeof(FactKey).GetProperty(member)!)];
        string[] texts = [.. groups.Select(group => string.Join(Separator, parts.Select(part => InMemory(part.GetValue(group)))))];

        ParameterExpression key = Expression.Parameter(typeof(FactKey));
        Expression joined = parts.Select(part => InSql(Expression.Property(key, part)))
            .Aggregate((left, right) => Concat(Concat(left, Expression.Constant(Separator)), right));
        var textOf = Expression.Lambda<Func<FactKey, string>>(joined, key);
        return facts.Where(Key.Then(textOf).Then(text => !Enumerable.Contains(EF.Parameter(texts), text)));

        static Expression Concat(Expression left, Expression right) =>
            Expression.Add(left, right, typeof(string).GetMethod(nameof(string.Concat), [typeof(string), typeof(string)]));

        static string? InMemory(object? value) =>
            Convert.ToString(value is DateOnly date ? date.DayNumber : value, CultureInfo.InvariantCulture);

        static Expression InSql(Expression value) =>
            value.Type == typeof(DateOnly) ? InSql(Expression.Property(value, nameof(DateOnly.DayNumber)))
            : value.Type == typeof(int) ? Expression.Call(value, nameof(ToString), [])
            : Expression.Convert(value, typeof(string));
    }

    private string? MemberFor(Dimension dimension) => dimension switch
    {
        _ when IsOfStore(dimension) => nameof(FactKey.StoreId),
        _ when dimension.IsPeriod() => Timeline.IsByDate ? nameof(FactKey.Date) : Timeline.IsByStretch ? nameof(FactKey.Stretch) : null,
        Dimension.Staff => nameof(FactKey.StaffId),
        _ => dimension.ToString(),
    };
}
