-- A dump of a database that release 1.0.0 wrote, by loading the three files of ReleasedDatabaseTests. Never edit it.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "MigrationId" TEXT NOT NULL CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY,
    "ProductVersion" TEXT NOT NULL
);
INSERT INTO __EFMigrationsHistory VALUES('20261221104329_Initial','10.0.15');
CREATE TABLE IF NOT EXISTS "Products" (
    "Date" TEXT NOT NULL,
    "SKU" TEXT NOT NULL,
    "Price" NUMERIC NOT NULL,
    "Name" TEXT NULL,
    "Category" TEXT NULL,
    "Cost" NUMERIC NULL,
    "IsInferred" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "PK_Products" PRIMARY KEY ("Date", "SKU")
) WITHOUT ROWID;
INSERT INTO Products VALUES('2024-03-29','A',1,'Tea',NULL,NULL,1);
INSERT INTO Products VALUES('2024-03-30','B',2,'Bun',NULL,NULL,1);
INSERT INTO Products VALUES('2024-03-31','A',8,'Tea',NULL,NULL,1);
INSERT INTO Products VALUES('2024-04-01','B',128,'Bun',NULL,NULL,1);
INSERT INTO Products VALUES('2024-04-02','A',32,'Tea',NULL,NULL,1);
CREATE TABLE IF NOT EXISTS "SummaryByStore" (
    "Grain" INTEGER NOT NULL,
    "Date" TEXT NOT NULL,
    "StoreId" INTEGER NOT NULL,
    "Count" INTEGER NOT NULL,
    "Units" INTEGER NOT NULL,
    "Revenue" INTEGER NOT NULL,
    "ListValue" INTEGER NOT NULL,
    "Refunds" INTEGER NOT NULL,
    "CostedCount" INTEGER NOT NULL,
    "CostedRevenue" INTEGER NOT NULL,
    "Cost" INTEGER NOT NULL,
    CONSTRAINT "PK_SummaryByStore" PRIMARY KEY ("Grain", "Date", "StoreId")
) WITHOUT ROWID;
INSERT INTO SummaryByStore VALUES(0,'2024-03-29',-1,1,10000,10000,10000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(0,'2024-03-30',-1,1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(0,'2024-03-31',-1,1,10000,80000,80000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(0,'2024-04-01',-1,1,10000,1280000,1280000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(0,'2024-04-02',-1,1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(1,'2024-03-01',-1,3,30000,110000,110000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(1,'2024-04-01',-1,2,20000,1600000,1600000,0,0,0,0);
INSERT INTO SummaryByStore VALUES(2,'2024-01-01',-1,5,50000,1710000,1710000,0,0,0,0);
CREATE TABLE IF NOT EXISTS "SummaryByStaff" (
    "Grain" INTEGER NOT NULL,
    "Date" TEXT NOT NULL,
    "StaffId" TEXT NOT NULL,
    "Count" INTEGER NOT NULL,
    "Units" INTEGER NOT NULL,
    "Revenue" INTEGER NOT NULL,
    "ListValue" INTEGER NOT NULL,
    "Refunds" INTEGER NOT NULL,
    "CostedCount" INTEGER NOT NULL,
    "CostedRevenue" INTEGER NOT NULL,
    "Cost" INTEGER NOT NULL,
    CONSTRAINT "PK_SummaryByStaff" PRIMARY KEY ("Grain", "Date", "StaffId")
) WITHOUT ROWID;
INSERT INTO SummaryByStaff VALUES(0,'2024-03-29','',1,10000,10000,10000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(0,'2024-03-30','',1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(0,'2024-03-31','',1,10000,80000,80000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(0,'2024-04-01','',1,10000,1280000,1280000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(0,'2024-04-02','',1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(1,'2024-03-01','',3,30000,110000,110000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(1,'2024-04-01','',2,20000,1600000,1600000,0,0,0,0);
INSERT INTO SummaryByStaff VALUES(2,'2024-01-01','',5,50000,1710000,1710000,0,0,0,0);
CREATE TABLE IF NOT EXISTS "SummaryBySku" (
    "Grain" INTEGER NOT NULL,
    "Date" TEXT NOT NULL,
    "SKU" TEXT NOT NULL,
    "Count" INTEGER NOT NULL,
    "Units" INTEGER NOT NULL,
    "Revenue" INTEGER NOT NULL,
    "ListValue" INTEGER NOT NULL,
    "Refunds" INTEGER NOT NULL,
    "CostedCount" INTEGER NOT NULL,
    "CostedRevenue" INTEGER NOT NULL,
    "Cost" INTEGER NOT NULL,
    CONSTRAINT "PK_SummaryBySku" PRIMARY KEY ("Grain", "Date", "SKU")
) WITHOUT ROWID;
INSERT INTO SummaryBySku VALUES(0,'2024-03-29','A',1,10000,10000,10000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(0,'2024-03-30','B',1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(0,'2024-03-31','A',1,10000,80000,80000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(0,'2024-04-01','B',1,10000,1280000,1280000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(0,'2024-04-02','A',1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(1,'2024-03-01','A',2,20000,90000,90000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(1,'2024-03-01','B',1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(1,'2024-04-01','A',1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(1,'2024-04-01','B',1,10000,1280000,1280000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(2,'2024-01-01','A',3,30000,410000,410000,0,0,0,0);
INSERT INTO SummaryBySku VALUES(2,'2024-01-01','B',2,20000,1300000,1300000,0,0,0,0);
CREATE TABLE IF NOT EXISTS "SummaryByStoreSku" (
    "Grain" INTEGER NOT NULL,
    "Date" TEXT NOT NULL,
    "StoreId" INTEGER NOT NULL, "SKU" TEXT NOT NULL,
    "Count" INTEGER NOT NULL,
    "Units" INTEGER NOT NULL,
    "Revenue" INTEGER NOT NULL,
    "ListValue" INTEGER NOT NULL,
    "Refunds" INTEGER NOT NULL,
    "CostedCount" INTEGER NOT NULL,
    "CostedRevenue" INTEGER NOT NULL,
    "Cost" INTEGER NOT NULL,
    CONSTRAINT "PK_SummaryByStoreSku" PRIMARY KEY ("Grain", "Date", "StoreId", "SKU")
) WITHOUT ROWID;
INSERT INTO SummaryByStoreSku VALUES(1,'2024-03-01',-1,'A',2,20000,90000,90000,0,0,0,0);
INSERT INTO SummaryByStoreSku VALUES(1,'2024-03-01',-1,'B',1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryByStoreSku VALUES(1,'2024-04-01',-1,'A',1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryByStoreSku VALUES(1,'2024-04-01',-1,'B',1,10000,1280000,1280000,0,0,0,0);
INSERT INTO SummaryByStoreSku VALUES(2,'2024-01-01',-1,'A',3,30000,410000,410000,0,0,0,0);
INSERT INTO SummaryByStoreSku VALUES(2,'2024-01-01',-1,'B',2,20000,1300000,1300000,0,0,0,0);
CREATE TABLE IF NOT EXISTS "SummaryByStaffSku" (
    "Grain" INTEGER NOT NULL,
    "Date" TEXT NOT NULL,
    "StaffId" TEXT NOT NULL, "SKU" TEXT NOT NULL,
    "Count" INTEGER NOT NULL,
    "Units" INTEGER NOT NULL,
    "Revenue" INTEGER NOT NULL,
    "ListValue" INTEGER NOT NULL,
    "Refunds" INTEGER NOT NULL,
    "CostedCount" INTEGER NOT NULL,
    "CostedRevenue" INTEGER NOT NULL,
    "Cost" INTEGER NOT NULL,
    CONSTRAINT "PK_SummaryByStaffSku" PRIMARY KEY ("Grain", "Date", "StaffId", "SKU")
) WITHOUT ROWID;
INSERT INTO SummaryByStaffSku VALUES(1,'2024-03-01','','A',2,20000,90000,90000,0,0,0,0);
INSERT INTO SummaryByStaffSku VALUES(1,'2024-03-01','','B',1,10000,20000,20000,0,0,0,0);
INSERT INTO SummaryByStaffSku VALUES(1,'2024-04-01','','A',1,10000,320000,320000,0,0,0,0);
INSERT INTO SummaryByStaffSku VALUES(1,'2024-04-01','','B',1,10000,1280000,1280000,0,0,0,0);
CREATE TABLE IF NOT EXISTS "Imports" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Imports" PRIMARY KEY AUTOINCREMENT,
    "Source" TEXT NOT NULL,
    "FileName" TEXT NOT NULL,
    "ImportedAt" TEXT NOT NULL,
    "FirstDate" TEXT NULL,
    "LastDate" TEXT NULL,
    "Currency" TEXT NULL,
    "Header" TEXT NULL,
    "ContentHash" TEXT NULL,
    "Read" INTEGER NOT NULL,
    "Stored" INTEGER NOT NULL,
    "Duplicates" INTEGER NOT NULL,
    "Skipped" INTEGER NOT NULL,
    "Rejected" INTEGER NOT NULL,
    "Repaired" INTEGER NOT NULL,
    "IsReplaced" INTEGER NOT NULL
);
INSERT INTO Imports VALUES(1,'till','march.csv','2026-12-23 01:41:57.1474644','2024-03-29','2024-03-31','GBP','Item,Name,Total,Date','9749c4b4fb19ed958fcb5ff810c045b8',4,3,0,0,1,0,0);
INSERT INTO Imports VALUES(2,'till','april.csv','2026-12-23 01:42:09.9995325','2024-03-31','2024-04-02','GBP','Item,Name,Total,Date','2540baf271d47533845097df1f82c8aa',4,2,1,0,1,0,0);
INSERT INTO Imports VALUES(3,'till','first.csv','2026-12-23 01:42:24.2498058','2024-04-01','2024-04-01','GBP','Item,Name,Total,Date','32ddf13db5bc969abd0e03098a198be3',1,1,0,0,0,0,0);
CREATE TABLE IF NOT EXISTS "StaleDays" (
    "BusinessDate" TEXT NOT NULL,
    "StoreId" INTEGER NOT NULL
);
CREATE TABLE IF NOT EXISTS "Stores" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Stores" PRIMARY KEY,
    "Name" TEXT NOT NULL,
    "Postcode" TEXT NOT NULL,
    "Address" TEXT NOT NULL,
    "Source" TEXT NULL,
    "Code" TEXT NULL,
    "AsOf" TEXT NULL
);
INSERT INTO Stores VALUES(-1,'Ely','','','till','Ely','2024-04-02');
CREATE TABLE IF NOT EXISTS "RejectedLines" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_RejectedLines" PRIMARY KEY AUTOINCREMENT,
    "ImportId" INTEGER NOT NULL,
    "Line" INTEGER NOT NULL,
    "BusinessDate" TEXT NULL,
    "Reason" TEXT NOT NULL,
    "Text" TEXT NOT NULL,
    CONSTRAINT "FK_RejectedLines_Imports_ImportId" FOREIGN KEY ("ImportId") REFERENCES "Imports" ("Id") ON DELETE CASCADE
);
INSERT INTO RejectedLines VALUES(1,1,4,'2024-03-30','Total ''x'' is not a number. Write it as in 1249.50.','C,Cake,x,2024-03-30 11:00');
INSERT INTO RejectedLines VALUES(2,2,5,'2024-04-02','Total ''y'' is not a number. Write it as in 1249.50.','C,Cake,y,2024-04-02 12:00');
CREATE TABLE IF NOT EXISTS "Sales" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Sales" PRIMARY KEY AUTOINCREMENT,
    "SKU" TEXT NOT NULL,
    "BusinessDate" TEXT NOT NULL,
    "SoldFor" NUMERIC NOT NULL,
    "StaffId" TEXT NOT NULL,
    "Timestamp" TEXT NOT NULL,
    "StoreId" INTEGER NOT NULL,
    "Quantity" NUMERIC NOT NULL DEFAULT (1),
    "ListValue" NUMERIC NULL,
    "Cost" NUMERIC NULL,
    "Receipt" TEXT NULL,
    "LocalHour" INTEGER NULL,
    "IsTimeKnown" AS ("LocalHour" IS NOT NULL),
    "ExternalId" TEXT NULL,
    "ImportId" INTEGER NULL,
    "Line" INTEGER NULL,
    CONSTRAINT "FK_Sales_Imports_ImportId" FOREIGN KEY ("ImportId") REFERENCES "Imports" ("Id") ON DELETE RESTRICT,
    CONSTRAINT "FK_Sales_Products_BusinessDate_SKU" FOREIGN KEY ("BusinessDate", "SKU") REFERENCES "Products" ("Date", "SKU") ON DELETE RESTRICT,
    CONSTRAINT "FK_Sales_Stores_StoreId" FOREIGN KEY ("StoreId") REFERENCES "Stores" ("Id") ON DELETE RESTRICT
);
INSERT INTO Sales VALUES(1,'A','2024-03-29',1,'','2024-03-29 10:00:00',-1,1,1,NULL,NULL,10,NULL,1,2);
INSERT INTO Sales VALUES(2,'B','2024-03-30',2,'','2024-03-30 10:00:00',-1,1,2,NULL,NULL,10,NULL,1,3);
INSERT INTO Sales VALUES(3,'A','2024-03-31',8,'','2024-03-31 09:00:00',-1,1,8,NULL,NULL,10,NULL,1,5);
INSERT INTO Sales VALUES(5,'A','2024-04-02',32,'','2024-04-02 09:00:00',-1,1,32,NULL,NULL,10,NULL,2,4);
INSERT INTO Sales VALUES(6,'B','2024-04-01',128,'','2024-04-01 09:00:00',-1,1,128,NULL,NULL,10,NULL,3,2);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('Imports',3);
INSERT INTO sqlite_sequence VALUES('Sales',6);
INSERT INTO sqlite_sequence VALUES('RejectedLines',2);
CREATE INDEX "IX_RejectedLines_ImportId" ON "RejectedLines" ("ImportId");
CREATE INDEX "IX_Sales_BusinessDate" ON "Sales" ("BusinessDate");
CREATE INDEX "IX_StaleDays_BusinessDate_StoreId" ON "StaleDays" ("BusinessDate", "StoreId");
CREATE UNIQUE INDEX "IX_Stores_Source_Code" ON "Stores" ("Source", "Code");
CREATE TRIGGER "Sales_MarkStale_Insert" BEFORE INSERT ON "Sales"
BEGIN
    SELECT RAISE(ABORT, 'Write BusinessDate as 2020-05-14, and Timestamp as 2020-05-14 13:45:00.') WHERE NEW.BusinessDate IS NOT date(NEW.BusinessDate) OR substr(NEW.Timestamp, 1, 10) IS NOT date(substr(NEW.Timestamp, 1, 10)) OR datetime(NEW.Timestamp) IS NULL;
    INSERT INTO StaleDays (BusinessDate, StoreId)
    SELECT BusinessDate, StoreId FROM (SELECT NEW.BusinessDate AS BusinessDate, NEW.StoreId AS StoreId UNION SELECT BusinessDate, StoreId FROM Sales WHERE Id = NEW.Id) changed
    WHERE NOT EXISTS (SELECT 1 FROM StaleDays marked WHERE marked.BusinessDate = changed.BusinessDate);
END;
CREATE TRIGGER "Sales_MarkStale_Update" BEFORE UPDATE ON "Sales"
BEGIN
    SELECT RAISE(ABORT, 'Write BusinessDate as 2020-05-14, and Timestamp as 2020-05-14 13:45:00.') WHERE NEW.BusinessDate IS NOT date(NEW.BusinessDate) OR substr(NEW.Timestamp, 1, 10) IS NOT date(substr(NEW.Timestamp, 1, 10)) OR datetime(NEW.Timestamp) IS NULL;
    INSERT INTO StaleDays (BusinessDate, StoreId)
    SELECT BusinessDate, StoreId FROM (SELECT OLD.BusinessDate AS BusinessDate, OLD.StoreId AS StoreId UNION SELECT NEW.BusinessDate AS BusinessDate, NEW.StoreId AS StoreId UNION SELECT BusinessDate, StoreId FROM Sales WHERE Id = NEW.Id) changed
    WHERE NOT EXISTS (SELECT 1 FROM StaleDays marked WHERE marked.BusinessDate = changed.BusinessDate);
END;
CREATE TRIGGER "Sales_MarkStale_Delete" BEFORE DELETE ON "Sales"
BEGIN
    
    INSERT INTO StaleDays (BusinessDate, StoreId)
    SELECT BusinessDate, StoreId FROM (SELECT OLD.BusinessDate AS BusinessDate, OLD.StoreId AS StoreId) changed
    WHERE NOT EXISTS (SELECT 1 FROM StaleDays marked WHERE marked.BusinessDate = changed.BusinessDate);
END;
COMMIT;
