using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Sales.Tests.Postgres;

/// <summary>A server of a test's own, to be crashed. It is run from the same programs as the shared one.</summary>
internal sealed class PrivateServer : IDisposable
{
    private readonly string _programs = (string)Servers.Run(Servers.Postgres, "SELECT setting FROM pg_config WHERE name = 'BINDIR'")!;
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"sales-tests-{Guid.NewGuid():N}");
    private readonly int _port = FreePort();

    public PrivateServer()
    {
        Needs.That(File.Exists(Path.Combine(_programs, "initdb")), "The server in SALES_TEST_POSTGRES does not run on this machine.");
        Run("initdb", "--no-sync", "--username=sales", "--auth=trust", "--encoding=UTF8", "--locale=C");
        Start();
    }

    public string Url => $"postgresql://sales@127.0.0.1:{_port}/postgres";

    public void Start() =>
        Run("pg_ctl", "start", "--log", Path.Combine(_folder, "log"), "--options", $"-h 127.0.0.1 -p {_port} -k '' -c fsync=off");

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

    private void Run(string program, params string[] arguments)
    {
        // PostgreSQL refuses to run as root.
        string[] asUser = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : [];
        string[] command = [.. asUser, Path.Combine(_programs, program), "--pgdata", _folder, .. arguments];
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, WorkingDirectory = "/" })!;
        process.WaitForExit();
        process.ExitCode.Should().Be(0, "{0} must succeed", program);
    }
}
