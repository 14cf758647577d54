using System.IO.Hashing;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http;

/// <summary>Answers kept in a folder, which spare a download when the server says nothing has changed. Processes can share one.</summary>
/// <param name="folder">The folder, which is made for its owner alone when first needed.</param>
public sealed class ResponseCache(string folder)
{
    private const string Extension = ".sales-cache";

    private readonly DirectoryInfo _folder = new(folder);

    /// <summary>How long an answer is kept after it was downloaded. The default is seven days.</summary>
    public TimeSpan Expiry { get; init; } = TimeSpan.FromDays(7);

    /// <summary>Deletes every answer, and nothing else in the folder.</summary>
    /// <exception cref="UnauthorizedAccessException">The folder cannot be written.</exception>
    public void Clear()
    {
        foreach (FileInfo file in Files())
        {
            file.Delete();
        }
    }

    internal void Prune(DateTimeOffset now)
    {
        foreach (FileInfo expired in Files().Where(file => now - file.LastWriteTimeUtc >= Expiry))
        {
            expired.Delete();
        }
    }

    /// <summary>The answer under a key, unless it is missing, expired or damaged.</summary>
    internal async Task<Answer?> FindAsync(string key, Uri url, DateTimeOffset now, CancellationToken cancellationToken)
    {
        Answer? answer = null;
        try
        {
            using var file = new FileStream(PathOf(key), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            using var reader = new BinaryReader(file);
            if (JsonSerializer.Deserialize<Label>(reader.ReadString()) is { } label && now - label.FetchedAt < Expiry)
            {
                answer = new(url, TemporaryFile.Create()) { Version = label.Version, FetchedAt = label.FetchedAt };
                await file.CopyToAsync(answer.Body, cancellationToken).ConfigureAwait(false);
                if (await HashAsync(answer.Body, cancellationToken).ConfigureAwait(false) == label.Hash)
                {
                    return answer;
                }
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException or FormatException)
        {
            // An entry that cannot be read is only a miss: the server still has the answer.
        }

        answer?.Dispose();
        return null;
    }

    internal async Task StoreAsync(string key, Answer answer, CancellationToken cancellationToken)
    {
        CreateFolder();

        // The entry appears in one step, as another process may be reading the folder.
        string draft = PathOf(Guid.NewGuid().ToString("N"));
        var label = new Label(answer.Version, answer.FetchedAt, await HashAsync(answer.Body, cancellationToken).ConfigureAwait(false));
        using (var writer = new BinaryWriter(File.Create(draft)))
        {
            writer.Write(JsonSerializer.Serialize(label));
            await answer.Body.CopyToAsync(writer.BaseStream, cancellationToken).ConfigureAwait(false);
        }

        File.SetLastWriteTimeUtc(draft, answer.FetchedAt.UtcDateTime);
        File.Move(draft, PathOf(key), overwrite: true);
    }

    private static async Task<ulong> HashAsync(Stream body, CancellationToken cancellationToken)
    {
        var hash = new XxHash3();
        body.Position = 0;
        await hash.AppendAsync(body, cancellationToken).ConfigureAwait(false);
        body.Position = 0;
        return hash.GetCurrentHashAsUInt64();
    }

    private void CreateFolder()
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(_folder.FullName);
        }
        else
        {
            Directory.CreateDirectory(_folder.FullName, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    private FileInfo[] Files() => Directory.Exists(_folder.FullName) ? _folder.GetFiles($"*{Extension}") : [];

    private string PathOf(string key) => Path.Combine(_folder.FullName, key + Extension);

    private sealed record Label(Validators Version, DateTimeOffset FetchedAt, ulong Hash);
}
