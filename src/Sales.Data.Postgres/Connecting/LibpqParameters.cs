using System.Globalization;
using static System.FormattableString;

namespace Sales.Data.Postgres;

/// <summary>Gives libpq's parameters their meaning in Npgsql, each from the address or else from its environment variable.</summary>
/// <param name="given">The parameters in the address.</param>
/// <param name="variables">Reads the environment.</param>
/// <param name="own">The settings of an address in Npgsql's own form, which win over the environment.</param>
internal sealed class LibpqParameters(Dictionary<string, string> given, Func<string, string?> variables, NpgsqlConnectionStringBuilder own)
{
    private static readonly string[] SystemCertificates =
        ["/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem"];

    /// <exception cref="SalesException">A parameter is unknown or not valid, or would be unsafe to ignore.</exception>
    public void ApplyTo(NpgsqlConnectionStringBuilder settings)
    {
        if (given.Keys.Any(name => LibpqParameter.All.All(known => known.Name != name)))
        {
            throw new SalesException(
                "The PostgreSQL address has an unknown parameter.", "Use only those of libpq, such as sslmode and connect_timeout.");
        }

        // What the address says wins, even over a variable that is another name for the same setting.
        foreach (LibpqParameter parameter in LibpqParameter.All.OrderBy(parameter => given.ContainsKey(parameter.Name)))
        {
            if (ValueOf(parameter.Name) is { } value && !HasOwnSetting(parameter))
            {
                Apply(parameter, value, settings);
            }
        }

        ApplyRootCertificate(settings);
        ApplyHosts(settings);
    }

    private static LibpqParameter Named(string name) => LibpqParameter.All.First(parameter => parameter.Name == name);

    private bool HasOwnSetting(LibpqParameter parameter) => parameter.Keyword is { } keyword && own.ShouldSerialize(keyword);

    private string? ValueOf(string name)
    {
        string? value = given.GetValueOrDefault(name);
        if (value is null && Named(name).Variable is { } variable)
        {
            value = variables(variable);
        }

        return string.IsNullOrEmpty(value) ? null : value;
    }

    private string SourceOf(string name) =>
        given.ContainsKey(name) ? $"The PostgreSQL address's {name}" : $"The environment variable {Named(name).Variable}";

    private SalesException NotValid(string name) => new($"{SourceOf(name)} is not valid.", "Correct it, or leave it out.");

    private SalesException NotHonoured(string name, string remedy) =>
        new($"{SourceOf(name)} cannot be honoured, and to ignore it could make the connection less safe.", remedy);

    private void Apply(LibpqParameter parameter, string value, NpgsqlConnectionStringBuilder settings)
    {
        if (parameter.HarmlessValues is { } harmless && !harmless.Contains(value, StringComparer.OrdinalIgnoreCase))
        {
            string remedy = parameter.Name == "service" ? "Put its settings in the address." : "Leave it out if you can do without it.";
            throw NotHonoured(parameter.Name, remedy);
        }

        if (parameter.Keyword is null)
        {
            return;
        }

        try
        {
            settings[parameter.Keyword] = parameter.Translate(value) ?? throw NotValid(parameter.Name);
        }
        catch (ArgumentException)
        {
            throw NotValid(parameter.Name);
        }
    }

    private void ApplyRootCertificate(NpgsqlConnectionStringBuilder settings)
    {
        bool hasOwnMode = own.ShouldSerialize("SSL Mode");
        if (settings.RootCertificate == "system")
        {
            // Anyone can get a certificate that the system trusts, so only the host's name proves anything.
            SslMode mode = hasOwnMode ? own.SslMode : settings.SslMode;
            bool isModeGiven = hasOwnMode || settings.ShouldSerialize("SSL Mode");
            if (isModeGiven && mode != SslMode.VerifyFull)
            {
                throw new SalesException($"{SourceOf("sslrootcert")} is system, which needs the sslmode verify-full.", "Give that mode.");
            }

            settings.SslMode = SslMode.VerifyFull;
            settings.RootCertificate = SystemCertificateFile();
        }
        else if (!hasOwnMode && settings.SslMode == SslMode.Require)
        {
            // Where there is a root certificate, libpq checks the server's against it even in this mode. Npgsql never does.
            string? root = own.RootCertificate ?? settings.RootCertificate ?? DefaultRootCertificate();
            settings.SslMode = File.Exists(root) ? SslMode.VerifyCA : SslMode.Require;
        }
    }

    /// <summary>Null leaves the choice to Npgsql, which is right only if it will find no file of the user's to trust instead.</summary>
    private string? SystemCertificateFile()
    {
        if (string.IsNullOrEmpty(variables("PGSSLROOTCERT")) && !File.Exists(DefaultRootCertificate()))
        {
            return null;
        }

        return SystemCertificates.Prepend(variables("SSL_CERT_FILE")).FirstOrDefault(File.Exists)
            ?? throw NotHonoured("sslrootcert", "Give the path of the root certificate.");
    }

    private string? DefaultRootCertificate()
    {
        bool isWindows = OperatingSystem.IsWindows();
        string? home = variables(isWindows ? "APPDATA" : "HOME");
        return home is null ? null : Path.Combine(home, isWindows ? "postgresql" : ".postgresql", "root.crt");
    }

    private void ApplyHosts(NpgsqlConnectionStringBuilder settings)
    {
        // Npgsql takes one name both to connect to and to look for in the certificate.
        if (ValueOf("hostaddr") is not null && ValueOf("host") is not null && settings.SslMode == SslMode.VerifyFull)
        {
            throw NotHonoured("hostaddr", "Give the host alone.");
        }

        string[] hosts = (ValueOf("hostaddr") ?? ValueOf("host") ?? "").Split(',');
        string portList = own.ShouldSerialize("Port") ? "" : ValueOf("port") ?? "";
        int?[] ports = Array.ConvertAll(portList.Split(','), PortIn);
        if (ports is [var port])
        {
            settings.Port = port ?? NpgsqlConnection.DefaultPort;
            settings.Host = string.Join(',', hosts.Select(host => Address(host, port: null)));
        }
        else if (ports.Length == hosts.Length)
        {
            settings.Host = string.Join(',', hosts.Zip(ports, Address));
        }
        else
        {
            throw new SalesException($"{SourceOf("port")} does not match the hosts.", "Give one port, or one for each host.");
        }
    }

    private int? PortIn(string text)
    {
        if (text == "")
        {
            return null;
        }

        return ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) && port > 0 ? port : throw NotValid("port");
    }

    private static string Address(string host, int? port)
    {
        string name = host == "" ? "localhost" : host;
        if (port is null)
        {
            return name;
        }

        return name.Contains(':') ? Invariant($"[{name}]:{port}") : Invariant($"{name}:{port}");
    }
}
