namespace Sales.Cli;

/// <summary>
/// EF takes a third of a second over the first query of a process. Another core can spend that time while this one reads the
/// arguments and opens the files.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(TranslateAQuery);
        }
    }

    // Writing the SQL opens no database, so no such file is ever made.
    private static string TranslateAQuery()
    {
        using SalesDbContext db = Databases.Describe("warm-up.db", create: false);
        DateOnly date = default;
        return db.Products.AsNoTracking().Where(product => product.Date == date).ToQueryString();
    }
}
