using System.ComponentModel;

namespace Sales.Import;

/// <summary>A file to import. A path or a <see cref="Stream"/> converts to one. Its format is told from its content.</summary>
public sealed class FeedFile
{
    private readonly Func<CancellationToken, Task<Stream>> _open;

    /// <summary>Describes a file that is opened on demand, before the database is locked.</summary>
    /// <param name="name">What messages and the import history call it.</param>
    /// <param name="open">Gives its content. The import disposes the stream.</param>
    public FeedFile(string name, Func<CancellationToken, Task<Stream>> open)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(open);
        Name = name;
        _open = open;
    }

    /// <summary>What messages and the import history call the file.</summary>
    public string Name { get; }

    internal bool LeavesOpen { get; private init; }

    internal bool IsPulled { get; private init; }

    /// <inheritdoc cref="FromPath" />
    public static implicit operator FeedFile(string path) => FromPath(path);

    /// <inheritdoc cref="FromStream" />
    public static implicit operator FeedFile(Stream stream) => FromStream(stream);

    /// <summary>A file on disk.</summary>
    public static FeedFile FromPath(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return new(Path.GetFileName(path) is { Length: > 0 } name ? name : path, _ => Task.FromResult<Stream>(OpenPath(path)));
    }

    /// <summary>The rest of a stream, which is left open. One that cannot seek is first copied to a temporary file.</summary>
    public static FeedFile FromStream(Stream stream, string name = "stream")
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(name, _ => Task.FromResult(stream)) { LeavesOpen = true };
    }

    /// <summary>The records that a pull has fetched, as JSON values one after another. An app has no need of this.</summary>
    /// <returns>A file whose columns are always paths. The stream is left open.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static FeedFile FromPull(Stream records, string name)
    {
        ArgumentNullException.ThrowIfNull(records);
        return new(name, _ => Task.FromResult(records)) { LeavesOpen = true, IsPulled = true };
    }

    internal Task<Stream> OpenAsync(CancellationToken cancellationToken) => _open(cancellationToken);

    private static FileStream OpenPath(string path)
    {
        try
        {
            // A spreadsheet that has the file open still lets it be read this way.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesImportException(WhyNotOpened(path, fault), fault);
        }
    }

    private static string WhyNotOpened(string path, Exception fault)
    {
        if (Directory.Exists(path))
        {
            return $"{path} is a folder. Give the path of a file.";
        }

        if (!File.Exists(path))
        {
            return $"There is no file at {Path.GetFullPath(path)}. Correct the path, or put the file there.";
        }

        return $"{path} cannot be opened: {fault.Message} Allow reading it.";
    }
}
