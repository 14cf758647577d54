using System.Reflection;
using System.Text;
using System.Text.Unicode;

namespace Sales.Import.Mapped;

/// <summary>Finds the YAML of a built-in mapping or of a file.</summary>
internal static class MappingText
{
    private const int MostBytes = 1 << 20;

    public static string[] BuiltInNames =>
        [.. Assembly.GetManifestResourceNames().Where(name => !name.Contains('/')).Order(StringComparer.Ordinal)];

    private static Assembly Assembly => typeof(MappingText).Assembly;

    public static string Read(string pathOrName)
    {
        try
        {
            using Stream stream = Assembly.GetManifestResourceStream(pathOrName.ToLowerInvariant()) ?? File.OpenRead(pathOrName);
            byte[] bytes = new byte[MostBytes + 1];
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (length > MostBytes)
            {
                throw new SalesImportException($"{pathOrName} is over 1 MB, so it is no mapping. Give the path of the YAML file.");
            }

            Encoding unlessMarked = Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            using var reader = new StreamReader(new MemoryStream(bytes, 0, length), unlessMarked);
            return reader.ReadToEnd();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesImportException(
                $"No mapping can be read at {pathOrName}. Give the path of a YAML file, or one of: {string.Join(", ", BuiltInNames)}.",
                fault);
        }
    }
}
