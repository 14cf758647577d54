namespace Sales.Cli;

/// <summary>A command line that cannot be run as it is.</summary>
internal sealed class UsageException(string message) : Exception(message);
