using System.Net;
using System.Net.Sockets;
using Npgsql;
using Sales.Data.Postgres;

namespace Sales.Tests.Postgres;

/// <summary>Stands between a client and a test's server, so that a fault can be made to strike at an exact point of the talk.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly NpgsqlConnectionStringBuilder _server;
    private string? _cue;
    private bool _isDelivered;
    private Action? _fault;

    public Relay(string url)
    {
        _server = ConnectionSettings.Parse(url);
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        Url = Servers.With(Servers.With(Servers.With(url, "host", "127.0.0.1"), "port", $"{Port}"), "sslmode", "disable");
        _ = AcceptAsync();
    }

    public string Url { get; }

    public int Port { get; }

    /// <summary>Cuts the connection the next time that the client sends some text.</summary>
    /// <param name="cue">The text.</param>
    /// <param name="isDelivered">Whether the server gets to act on it, with only its answer lost.</param>
    /// <param name="fault">What else goes wrong, just before the cut.</param>
    public void CutAt(string cue, bool isDelivered, Action? fault = null) => (_isDelivered, _fault, _cue) = (isDelivered, fault, cue);

    public void Dispose()
    {
        Servers.ClearPool(Url);
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task ServeAsync(Socket accepted)
    {
        using Socket client = accepted, server = new(SocketType.Stream, ProtocolType.Tcp);
        client.NoDelay = server.NoDelay = true;
        await server.ConnectAsync(_server.Host!, _server.Port);
        bool isCutting = false;
        Task answers = PumpAsync(server, client, _ => !isCutting);
        Task requests = PumpAsync(client, server, text =>
        {
            isCutting |= _cue is { } cue && text.Contains(cue, StringComparison.Ordinal);
            return !isCutting || _isDelivered;
        });
        await Task.WhenAny(answers, requests);
        if (isCutting)
        {
            _cue = null;
            _fault?.Invoke();
        }
    }

    private static async Task PumpAsync(Socket from, Socket to, Func<string, bool> passes)
    {
        byte[] buffer = new byte[1 << 16];
        while (await from.ReceiveAsync(buffer) is > 0 and var count && passes(System.Text.Encoding.Latin1.GetString(buffer, 0, count)))
        {
            await to.SendAsync(buffer.AsMemory(0, count));
        }
    }
}
