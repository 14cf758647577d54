namespace Sales.Tests.Support;

/// <summary>An empty schema on a server. It serves as a database, and is much quicker than one to make and drop.</summary>
internal sealed class TestSchema : IDisposable
{
    private readonly string _server;

    public TestSchema(string server)
    {
        _server = server;
        Servers.Run(server, $"CREATE SCHEMA {Name}");
        Url = Servers.With(Servers.With(server, "options", $"-csearch_path={Name}"), "application_name", Name);
    }

    /// <summary>The schema's name, which is also the application name of every connection made through <see cref="Url"/>.</summary>
    public string Name { get; } = $"sales_test_{Guid.NewGuid():N}";

    public string Url { get; }

    public void Dispose()
    {
        Servers.ClearPool(Url);

        // A test that failed may have left a transaction open, which would hold the drop up for ever.
        Servers.Run(_server, $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = '{Name}'");
        Servers.Run(_server, $"DROP SCHEMA {Name} CASCADE");
    }
}
