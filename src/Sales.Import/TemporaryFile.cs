namespace Sales.Import;

internal static class TemporaryFile
{
    /// <summary>An empty file that lasts while it is open, so that even a killed process leaves nothing behind.</summary>
    /// <exception cref="SalesImportException">The folder for temporary files cannot be written.</exception>
    public static FileStream Create(int bufferSize = 0)
    {
        try
        {
            var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize);
            File.Delete(file.Name);
            return file;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesImportException(
                $"No temporary file can be made in {Path.GetTempPath()}.",
                "Allow writing there, or name another folder in TMPDIR (on Windows, TMP).",
                fault);
        }
    }
}
