namespace Sales.Data.Postgres;

/// <summary>Measures our tables, and no others that share their database.</summary>
internal static class TableSizes
{
    public static async Task<long> SumAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        // On a cluster the coordinator's own tables are empty.
        bool isDistributed = await Citus.IsDistributedAsync(db, cancellationToken).ConfigureAwait(false);
        string sizeOf = isDistributed ? "citus_total_relation_size" : "pg_total_relation_size";
        IEnumerable<string> sizes = db.Model.GetEntityTypes().Select(type => type.GetTableName()).OfType<string>().Distinct()
            .Select(table => $"{sizeOf}('{PostgresCommands.Quoted(table)}')");
        return await db.ScalarAsync<long>($"SELECT {string.Join(" + ", sizes)}", cancellationToken).ConfigureAwait(false);
    }
}
