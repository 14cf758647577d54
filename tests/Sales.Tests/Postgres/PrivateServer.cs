using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Sales.Tests.Postgres;

/// <summary>A server of a test's own, on loopback, to be crashed or set up in a special way.</summary>
internal sealed class PrivateServer : IDisposable
{
    private readonly string _programs;
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"sales-tests-{Guid.NewGuid():N}");

    /// <param name="like">The server whose programs to run. The default is the shared PostgreSQL.</param>
    /// <param name="files">Files to put in its folder before it starts, by name. Settings go in postgresql.auto.conf.</param>
    public PrivateServer(string? like = null, IReadOnlyDictionary<string, string>? files = null)
    {
        _programs = (string)Servers.Run(like ?? Servers.Postgres, "SELECT setting FROM pg_config WHERE name = 'BINDIR'")!;
        Needs.That(File.Exists(Path.Combine(_programs, "initdb")), "The server that the tests were given does not run on this machine.");
        Run("initdb", "--no-sync", "--username=sales", "--auth=trust", "--encoding=UTF8", "--locale=C");
        foreach ((string name, string text) in files ?? new Dictionary<string, string>())
        {
            // The server refuses a key that is not its own user's alone.
            RunAsOwner(["install", "-m", "600", "/dev/null", Path.Combine(_folder, name)]);
            File.WriteAllText(Path.Combine(_folder, name), text);
        }

        Start();
    }

    public int Port { get; } = FreePort();

    public string Url => $"postgresql://sales@127.0.0.1:{Port}/postgres";

    public void Start() =>
        Run("pg_ctl", "start", "--log", Path.Combine(_folder, "log"), "--options", $"-h 127.0.0.1 -p {Port} -k '' -c fsync=off");

    /// <summary>Stops it with no checkpoint and no goodbyes, so that it must recover from its log.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
        {
            Crash();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static void RunAsOwner(string[] command)
    {
        // PostgreSQL refuses to run as root.
        string[] whole = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        using Process process = Process.Start(
            new ProcessStartInfo(whole[0], whole[1..]) { RedirectStandardOutput = true, WorkingDirectory = "/" })!;
        process.WaitForExit();
        process.ExitCode.Should().Be(0, "{0} must succeed", command[0]);
    }

    private void Run(string program, params string[] arguments) =>
        RunAsOwner([Path.Combine(_programs, program), "--pgdata", _folder, .. arguments]);
}
