using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;

namespace Sales.Import.Http.Tests.Support;

/// <summary>A real server on loopback that records what it is asked.</summary>
internal sealed class Server : IAsyncDisposable
{
    // Ends any test whose client would otherwise ask for ever.
    private const int MostRequests = 2_000;

    private readonly WebApplication _app;
    private readonly ConcurrentQueue<Call> _calls = new();
    private readonly ConcurrentQueue<Exception> _faults = new();

    // No request of a test may leave the machine.
    static Server() => HttpClient.DefaultProxy = new WebProxy();

    public Server(TimeProvider clock)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _app = builder.Build();
        _app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            var call = new Call(context, _calls.Count + 1, await body.ReadToEndAsync());
            _calls.Enqueue(call);
            context.Response.Headers.Date = clock.GetUtcNow().ToString("R");
            try
            {
                await (call.Number > MostRequests ? call.Status(400) : Answer(call));
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                _faults.Enqueue(fault);
                throw;
            }
        });
        _app.StartAsync().GetAwaiter().GetResult();
        Url = _app.Urls.Single();
    }

    public string Url { get; }

    public Func<Call, Task> Answer { get; set; } = call => call.Status(404);

    public IReadOnlyList<Call> Calls => [.. _calls];

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _faults.Should().BeEmpty("a fault in a test's own answer would pass for a 500, and be retried");
    }
}

/// <summary>A request, and the ways to answer it.</summary>
internal sealed class Call(HttpContext context, int number, string body)
{
    private readonly IQueryCollection _query = context.Request.Query;

    public int Number => number;

    public string Method { get; } = context.Request.Method;

    public string Path { get; } = context.Request.Path;

    public string Target { get; } = context.Request.GetEncodedPathAndQuery();

    public Dictionary<string, string> Headers { get; } =
        context.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);

    public JsonNode Body => JsonNode.Parse(body)!;

    public Dictionary<string, string> Form => QueryHelpers.ParseQuery(body).ToDictionary(pair => pair.Key, pair => $"{pair.Value}");

    public string Everything => $"{Target} {string.Join(' ', Headers)} {body}";

    public HttpResponse Response => context.Response;

    public string? this[string parameter] => _query[parameter];

    public int Whole(string parameter) => int.TryParse(this[parameter], out int value) ? value : 0;

    public Call With(string header, string? value)
    {
        Response.Headers[header] = value;
        return this;
    }

    public Task Json(object? value) => Text(JsonSerializer.Serialize(value));

    public Task Text(string text) => Response.WriteAsync(text);

    public Task Bytes(byte[] bytes) => Response.Body.WriteAsync(bytes).AsTask();

    public Task Status(int status, string text = "")
    {
        Response.StatusCode = status;
        return text == "" ? Task.CompletedTask : Text(text);
    }

    public Task Reset()
    {
        context.Abort();
        return Task.CompletedTask;
    }

    /// <summary>Promises the whole of a text, and sends half.</summary>
    public async Task Half(string text)
    {
        Response.ContentLength = Encoding.UTF8.GetByteCount(text);
        await Text(text[..(text.Length / 2)]);
        await Response.Body.FlushAsync();
    }

    /// <summary>Says no more until the client gives up.</summary>
    public Task Hang() => Task.Delay(TimeSpan.FromMinutes(1), context.RequestAborted);
}
