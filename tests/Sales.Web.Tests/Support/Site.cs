namespace Sales.Web.Tests.Support;

/// <summary>A real server on a free loopback port, and a client of it.</summary>
internal sealed class Site(IAsyncDisposable server, string url) : IAsyncDisposable
{
    public string Url => url;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };

    public static async Task<Site> StartAsync(
        Action<DbContextOptionsBuilder> database, SalesWebOptions? options = null, string? token = null)
    {
        var server = new SalesServer(database, "http://127.0.0.1:0", token, options);
        return new(server, (await server.StartAsync()).Single());
    }

    public async Task<JsonNode> JsonAsync(string path) => JsonNode.Parse(await Client.GetStringAsync(path))!;

    /// <summary>Fetches what must be a problem document with a given status.</summary>
    public async Task<JsonNode> ProblemAsync(string path, HttpStatusCode status)
    {
        using HttpResponseMessage response = await Client.GetAsync(path);
        response.StatusCode.Should().Be(status);
        response.Content.Headers.ContentType!.MediaType.Should().Be("application/problem+json");
        return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }
}
