return await Sales.Cli.SalesTool.RunImportAsync(args);
