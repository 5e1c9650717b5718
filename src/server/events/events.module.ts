import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { EventStreams } from './event-streams';
import { EventsController } from './events.controller';

@Module({ imports: [AccessModule], controllers: [EventsController], providers: [EventStreams] })
export class EventsModule {}
