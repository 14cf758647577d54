namespace Sales.Import.Http.Transport;

internal static class TemporaryFile
{
    /// <summary>A file that lasts while it is open, so that even a killed process leaves nothing behind.</summary>
    public static FileStream Create()
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16);
        File.Delete(file.Name);
        return file;
    }
}
