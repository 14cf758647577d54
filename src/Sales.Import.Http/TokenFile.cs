using System.Text.Json;

namespace Sales.Import.Http;

/// <summary>Keeps refresh tokens between runs, in a file that only its owner can read. Use one file for each account.</summary>
/// <example>
/// <code>
/// var tokens = new TokenFile(path);
/// var options = new HttpFeedClientOptions { Variables = tokens.Read, SaveRefreshToken = tokens.Save };
/// </code>
/// </example>
public sealed class TokenFile
{
    private readonly string _path;
    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _tokens;

    /// <summary>Opens the file, or makes it. It is written at once, so that a fault shows before a token has been spent.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="SalesImportException">It cannot be read or written, or holds something else.</exception>
    public TokenFile(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        _path = path;
        _tokens = Load();
        Write();
    }

    /// <summary>Reads a variable.</summary>
    /// <param name="variable">Its name.</param>
    /// <returns>The token last saved under that name, or else the environment's value, or null.</returns>
    public string? Read(string variable)
    {
        lock (_lock)
        {
            return _tokens.GetValueOrDefault(variable) ?? Environment.GetEnvironmentVariable(variable);
        }
    }

    /// <summary>Keeps a token in place of any earlier one.</summary>
    /// <param name="variable">The name of the variable that it stands in for.</param>
    /// <param name="token">The token.</param>
    /// <exception cref="SalesImportException">The file cannot be written.</exception>
    public void Save(string variable, string token)
    {
        lock (_lock)
        {
            _tokens[variable] = token;
            Write();
        }
    }

    private Dictionary<string, string> Load()
    {
        try
        {
            string text = File.Exists(_path) ? File.ReadAllText(_path) : "";
            return text == "" ? [] : JsonSerializer.Deserialize<Dictionary<string, string>>(text) ?? [];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            // The fault is not kept, as its message could quote a token.
            throw new SalesImportException($"{_path} cannot be read as a token file.", "Allow reading it, or give another path.");
        }
    }

    // A token that was only half written would be lost for good, so the file is replaced in one step.
    private void Write()
    {
        string draft = $"{_path}.{Guid.NewGuid():N}";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            using (var file = new FileStream(draft, options))
            {
                JsonSerializer.Serialize(file, _tokens);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, _path, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new SalesImportException($"The token file {_path} cannot be written.", "Give a path in a folder that can be.", fault);
        }
    }
}
