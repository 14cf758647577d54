namespace Sales.Data.Postgres;

/// <summary>The migration's triggers on Sales, which note in StaleDays each day that anything but an import changes.</summary>
internal static class StaleTriggers
{
    public const string ArePresent = """
        SELECT count(*) = 4 FROM pg_trigger
        WHERE tgrelid = '"Sales"'::regclass AND starts_with(tgname, 'Sales_MarkStale_') AND tgenabled IN ('O', 'A')
        """;

    /// <summary>Silences them for the current transaction alone.</summary>
    public const string Suspend = "SET LOCAL sales.importing = 'on'";

    public const string Resume = "SET LOCAL sales.importing = ''";
}
