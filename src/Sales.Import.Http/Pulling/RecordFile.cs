using System.Text.Json;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Pulling;

/// <summary>Where a record lies in a <see cref="RecordFile"/>.</summary>
internal readonly record struct RecordPlace(long Start, int Length);

/// <summary>Records in a temporary file, one after another, so that no more than a page is ever held in memory.</summary>
internal sealed class RecordFile : IDisposable
{
    private readonly FileStream _file = TemporaryFile.Create(bufferSize: 1 << 16);
    private readonly RecordWriter _writer;

    public RecordFile(Secrets secrets) => _writer = new(_file, secrets);

    /// <inheritdoc cref="RecordWriter.Write" />
    public RecordPlace Append(JsonElement record, IReadOnlyList<JsonElement> without)
    {
        long start = _file.Position;
        _writer.Write(record, without);
        return new(start, (int)(_file.Position - start));
    }

    /// <summary>Reads a record back. Nothing may be appended afterwards.</summary>
    public JsonDocument Read(RecordPlace place)
    {
        byte[] bytes = new byte[place.Length];
        _file.Position = place.Start;
        _file.ReadExactly(bytes);
        return JsonDocument.Parse(bytes);
    }

    /// <summary>Every record, for the importer to read. Nothing may be appended afterwards.</summary>
    public FeedFile ToFeedFile(string name)
    {
        // The importer takes an empty file for a failed export.
        if (_file.Position == 0)
        {
            _file.Write("[]"u8);
        }

        _file.Position = 0;
        return FeedFile.FromPull(_file, name);
    }

    /// <summary>Every record in turn.</summary>
    public IAsyncEnumerable<JsonElement> ReadAllAsync(CancellationToken cancellationToken)
    {
        _file.Position = 0;
        return JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(_file, topLevelValues: true, cancellationToken: cancellationToken);
    }

    public void Dispose() => _file.Dispose();
}
