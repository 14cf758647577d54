using System.IO.Compression;
using System.Text;

namespace Sales.Import.Http.Tests.Support;

/// <summary>The content codings of RFC 9110, and the bare deflate that it says some servers send.</summary>
internal static class Packing
{
    public const string BareDeflate = "bare deflate";

    public static string HeaderOf(string encoding) => encoding == BareDeflate ? "deflate" : encoding;

    /// <summary>Packs a line at a time, as a server that streams does, so that some cuts fall at the end of a line.</summary>
    public static byte[] Pack(string encoding, string text)
    {
        using var packed = new MemoryStream();
        using (Stream packer = encoding switch
        {
            "gzip" => new GZipStream(packed, CompressionLevel.Fastest),
            "deflate" => new ZLibStream(packed, CompressionLevel.Fastest),
            BareDeflate => new DeflateStream(packed, CompressionLevel.Fastest),
            _ => new BrotliStream(packed, CompressionLevel.Fastest),
        })
        {
            foreach (string line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                packer.Write(Encoding.UTF8.GetBytes($"{line}\n"));
                packer.Flush();
            }
        }

        return packed.ToArray();
    }
}
