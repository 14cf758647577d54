using System.Data.Common;
using System.Globalization;
using System.Text;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Sales.Data.Writing;

/// <summary>
/// Writes the small tables in SQL that SQLite and PostgreSQL share. It passes the change tracker by,
/// so that an import neither saves nor disturbs what the caller has pending on the context.
/// </summary>
internal static class EntityWriter
{
    private const int RowsPerCommand = 25;

    /// <summary>Inserts entities, or overwrites those whose key is taken. A generated key is left to the database.</summary>
    /// <returns>The last key generated, if the table generates them.</returns>
    public static Task<long?> SaveAsync<T>(SalesDbContext db, IEnumerable<T> entities, CancellationToken cancellationToken)
        where T : class => WriteAsync(db, entities, column => column.ValueGenerated == ValueGenerated.Never, cancellationToken);

    /// <summary>Inserts entities with the keys that they have.</summary>
    public static Task CopyAsync<T>(SalesDbContext db, IEnumerable<T> entities, CancellationToken cancellationToken)
        where T : class => WriteAsync(db, entities, _ => true, cancellationToken);

    private static async Task<long?> WriteAsync<T>(
        SalesDbContext db, IEnumerable<T> entities, Func<IProperty, bool> isWritten, CancellationToken cancellationToken)
        where T : class
    {
        IEntityType type = db.Model.FindEntityType(typeof(T))!;
        IReadOnlyList<IProperty> key = type.FindPrimaryKey()!.Properties;
        IProperty[] columns = [.. type.GetProperties().Where(isWritten)];
        string head = $"INSERT INTO \"{type.GetTableName()}\" ({List(columns)}) VALUES ";
        string tail = columns.Contains(key[0])
            ? $" ON CONFLICT ({List(key)}) DO UPDATE SET " +
                string.Join(", ", columns.Except(key).Select(column => $"{Quoted(column)} = excluded.{Quoted(column)}"))
            : $" RETURNING {List(key)}";

        long? generated = null;
        foreach (T[] rows in entities.Chunk(RowsPerCommand))
        {
            using DbCommand command = db.Database.GetDbConnection().CreateCommand();
            command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
            command.CommandText = head + string.Join(", ", rows.Select(row => AddValues(command, columns, row))) + tail;
            using DbDataReader keys = await command.ExecuteReaderAsync(cancellationToken).ConfigureAwait(false);
            while (await keys.ReadAsync(cancellationToken).ConfigureAwait(false))
            {
                generated = keys.GetInt64(0);
            }
        }

        return generated;
    }

    private static string AddValues(DbCommand command, IProperty[] columns, object entity)
    {
        var names = new StringBuilder();
        foreach (IProperty column in columns)
        {
            string name = string.Create(CultureInfo.InvariantCulture, $"@p{command.Parameters.Count}");
            object? value = column.PropertyInfo!.GetValue(entity);
            command.Parameters.Add(column.GetRelationalTypeMapping().CreateParameter(command, name, value, column.IsNullable));
            names.Append(names.Length == 0 ? '(' : ',').Append(name);
        }

        return names.Append(')').ToString();
    }

    private static string List(IEnumerable<IProperty> columns) => string.Join(", ", columns.Select(Quoted));

    private static string Quoted(IProperty column) => $"\"{column.GetColumnName()}\"";
}
