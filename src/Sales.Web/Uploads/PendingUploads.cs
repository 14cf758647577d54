using System.Security.Cryptography;
using Sales.Import;

namespace Sales.Web.Uploads;

/// <summary>An export that has been sent and not yet confirmed.</summary>
/// <param name="Ticket">What the page sends back to name it. It cannot be guessed.</param>
/// <param name="Name">The file's name.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="Expires">When it is forgotten.</param>
internal sealed record Upload(string Ticket, string Name, byte[] Content, DateTimeOffset Expires)
{
    public FeedFile File => new(Name, _ => Task.FromResult<Stream>(new MemoryStream(Content, writable: false)));
}

/// <summary>The latest few uploads, held in memory so that no file outlasts the server.</summary>
internal sealed class PendingUploads
{
    private const int MostHeld = 4;
    private const int LongestName = 200;
    private const int TicketLength = 32;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(30);

    private readonly List<Upload> _uploads = [];
    private readonly Lock _lock = new();

    public async Task<Upload> AddAsync(IFormFile file, DateTimeOffset now, CancellationToken cancellationToken)
    {
        byte[] content = new byte[file.Length];
        await using Stream stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(content, cancellationToken);

        string ticket = RandomNumberGenerator.GetHexString(TicketLength);
        var upload = new Upload(ticket, NameOf(file), content, now + Lifetime);
        lock (_lock)
        {
            _uploads.Add(upload);
            if (_uploads.Count > MostHeld)
            {
                _uploads.RemoveAt(0);
            }
        }

        return upload;
    }

    public Upload? Find(string? ticket, DateTimeOffset now)
    {
        lock (_lock)
        {
            _uploads.RemoveAll(upload => upload.Expires < now);
            return _uploads.Find(upload => upload.Ticket == ticket);
        }
    }

    public void Remove(Upload upload)
    {
        lock (_lock)
        {
            _uploads.Remove(upload);
        }
    }

    // The name is the client's own text, and is only ever shown.
    private static string NameOf(IFormFile file)
    {
        string withoutFolders = file.FileName.Split('/', '\\')[^1];
        string name = string.Concat(withoutFolders.Where(letter => !char.IsControl(letter)).Take(LongestName));
        return string.IsNullOrWhiteSpace(name) ? "upload" : name;
    }
}
