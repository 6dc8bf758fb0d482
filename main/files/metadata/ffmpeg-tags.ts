// The tags of the containers that have no reader here, such as Matroska and Windows Media.
import { describeWithFfmpeg } from '../ffmpeg-program.js';
import type { Tag } from './model.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfName } from './text-tags.js';

/** What describes the old container, and not the music. */
const TECHNICAL =
  /^(ENCODER|(DURATION|BPS|NUMBER_OF_\w+|_STATISTICS_\w+)(-\w+)?|HANDLER_NAME|VENDOR_ID|MAJOR_BRAND|MINOR_VERSION|COMPATIBLE_BRANDS|WMFSDK.*|ISVBR|DEVICECONFORMANCETEMPLATE|.*_UMID|.*UID|OPERATIONAL_PATTERN_UL)$/;
/** A line of FFmpeg's metadata format, in which a backslash escapes any character. */
const LINE = /(?:\\.|[^\\\n])+/gs;
const NAME_AND_VALUE = /^(?![;#])((?:\\.|[^\\=])+)=(.*)$/s;

export function readTagsWithFfmpeg(parts: Parts, path: string, demuxer: string): void {
  const description = describeWithFfmpeg(path, demuxer);
  if (description === undefined) return parts.leave('metadata', 'could not be read by FFmpeg');
  const lines: string[] = description.match(LINE) ?? [];
  const firstChapter = lines.indexOf('[CHAPTER]');
  if (firstChapter >= 0) parts.metadata.formatBound.push('the chapters');
  const tags = lines.slice(0, firstChapter < 0 ? undefined : firstChapter).flatMap((line): Tag[] => {
    const fields = NAME_AND_VALUE.exec(line)?.map((field) => field.replace(/\\(.)/gs, '$1'));
    return fields ? [[tagOfName(fields[1]), fields[2]]] : [];
  });
  addOwnTags(
    parts.metadata,
    tags.filter(([name]) => !TECHNICAL.test(name)),
  );
}
