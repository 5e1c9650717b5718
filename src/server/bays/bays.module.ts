import { Module } from '@nestjs/common';
import { BayEditor } from './bay-editor';
import { BayReader } from './bay-reader';
import { BaysController } from './bays.controller';
import { YardImportController } from './yard-import.controller';
import { YardImportService } from './yard-import.service';

@Module({
  controllers: [BaysController, YardImportController],
  providers: [BayEditor, BayReader, YardImportService],
})
export class BaysModule {}
