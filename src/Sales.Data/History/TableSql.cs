using System.Globalization;

namespace Sales.Data.History;

/// <summary>Pieces of the SQL that moves rows between a table and its history, which LINQ cannot say. None holds a user's text.</summary>
internal static class TableSql
{
    public static string Name<T>(SalesDbContext db) => $"\"{db.Model.FindEntityType(typeof(T))!.GetTableName()}\"";

    public static string SharedColumns<TLive, TKept>(SalesDbContext db) =>
        string.Join(", ", Columns<TLive>(db).Intersect(Columns<TKept>(db)).Select(column => $"\"{column}\""));

    public static string List(IEnumerable<long> ids) => string.Join(',', ids.Select(id => id.ToString(CultureInfo.InvariantCulture)));

    public static IEnumerable<string> Columns<T>(SalesDbContext db) =>
        db.Model.FindEntityType(typeof(T))!.GetProperties().Select(property => property.GetColumnName());
}
