using System.Linq.Expressions;

namespace Sales.Data.Querying;

/// <summary>A member of <see cref="FactKey"/>, to be read both in SQL and in memory.</summary>
internal sealed record KeyColumn<T>(FactColumns Flag, Func<FactKey, T> Read)
{
    public Expression<Func<Fact, T>> InSql => field ??= Access();

    private Expression<Func<Fact, T>> Access()
    {
        ParameterExpression fact = Expression.Parameter(typeof(Fact));
        return Expression.Lambda<Func<Fact, T>>(Expression.Property(fact, typeof(FactKey).GetProperty(Flag.ToString())!), fact);
    }
}

internal static class KeyColumns
{
    public static KeyColumn<int> Weekday { get; } = new(FactColumns.Weekday, key => key.Weekday);

    public static KeyColumn<int> Hour { get; } = new(FactColumns.Hour, key => key.Hour);

    public static KeyColumn<int> StoreId { get; } = new(FactColumns.StoreId, key => key.StoreId);

    public static KeyColumn<StaffId> StaffId { get; } = new(FactColumns.StaffId, key => key.StaffId);

    public static KeyColumn<Sku> Sku { get; } = new(FactColumns.Sku, key => key.Sku);

    public static KeyColumn<int> NameId { get; } = new(FactColumns.NameId, key => key.NameId);

    public static KeyColumn<int> CategoryId { get; } = new(FactColumns.CategoryId, key => key.CategoryId);

    public static KeyColumn<string> DayName { get; } = new(FactColumns.DayName, key => key.DayName);

    public static KeyColumn<string> DayCategory { get; } = new(FactColumns.DayCategory, key => key.DayCategory);

    public static KeyColumn<int> AttributesId { get; } = new(FactColumns.AttributesId, key => key.AttributesId);

    public static KeyColumn<int> ImportId { get; } = new(FactColumns.ImportId, key => key.ImportId);
}
